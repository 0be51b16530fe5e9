import type { Launch } from "../host/process.js";
import { windowsBasics, windowsSearchPath } from "../host/system.js";

/** What differs between Windows itself and a compatibility layer. */
export interface WindowsHost {
  prepare(): Promise<void>;
  launch(exe: string, runPath: readonly string[]): Launch;
  /** A path of this machine as a Windows program spells it. */
  spell(file: string): string;
  searchPath: string[];
  /** Calls back if something that the launchers wait on has died. They would not notice. */
  whenLost?(react: (cause: string) => void): void;
  /** No launcher has ever answered, so what `prepare` made may be broken. */
  markBroken(): void;
  /** `allExited` says that every program has ended by itself. */
  close(allExited: boolean): Promise<void>;
}

export const nativeWindows: WindowsHost = {
  prepare: async () => {},
  launch: (exe, runPath) => ({
    argv: [exe],
    env: { ...windowsBasics(), PATH: [...runPath, ...windowsSearchPath()].join(";") },
  }),
  spell: (file) => file,
  get searchPath() {
    return windowsSearchPath();
  },
  markBroken: () => {},
  close: async () => {},
};
