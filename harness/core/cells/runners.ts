import type { Artifact, Builder } from "../build/builder.js";
import { HostError } from "../host/errors.js";
import type { Scratch } from "../host/scratch.js";
import { ON_WINDOWS } from "../host/system.js";
import { layer } from "../layer.js";
import { probeOf } from "../model/case.js";
import { posixRunner } from "../run/posix.js";
import type { Program, Runner } from "../run/runner.js";
import { companionsOf } from "../run/runner.js";
import { type LauncherBuild, windowsRunner } from "../run/windows.js";
import { nativeWindows } from "../run/windows-host.js";
import { FAMILIES } from "../toolchains/families.js";
import type { BuildRequest, Toolchain } from "../toolchains/family.js";
import { supportSource } from "../toolchains/recipe.js";

export function programOf(toolchain: Toolchain, files: readonly Artifact[], args: readonly string[] = []): Program {
  return { files, companions: companionsOf(toolchain), runPath: toolchain.runPath, args };
}

/** The launcher is built as any probe is. */
export function launcherRequest(toolchain: Toolchain): BuildRequest {
  const headers = [{ path: "notes.h", text: supportSource("notes.h").text }];
  return { toolchain, flags: [], opt: "O0", probe: { ...probeOf(supportSource("launcher.c")), headers } };
}

async function buildLauncher(builder: Builder, toolchains: readonly Toolchain[]): Promise<LauncherBuild> {
  let failure = new HostError("no toolchain could build the launcher");
  for (const request of toolchains.map(launcherRequest)) {
    try {
      const built = await builder.build(request, FAMILIES[request.toolchain.compiler].recipe(request));
      if (built.kind === "program" && built.files[0])
        return { bytes: built.files[0].bytes, runPath: request.toolchain.runPath };
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      failure = error;
    }
  }
  throw failure;
}

/** Gives each toolchain the runner for its programs. A runner is made when it is first needed. */
export class Runners {
  readonly #made = new Map<string, Runner>();
  readonly #make: (toolchain: Toolchain) => Runner;

  constructor(toolchains: readonly Toolchain[], builder: Builder, scratch: Scratch, signal: AbortSignal) {
    this.#make = (toolchain) => {
      const host = toolchain.layer ? layer?.hostOf(toolchain, signal) : ON_WINDOWS && nativeWindows;
      // One launcher serves every toolchain of one host, so the first that can build it does.
      const able = toolchains.filter((one) => one.layer === toolchain.layer && !one.unsupported);
      return host
        ? windowsRunner(host, () => buildLauncher(builder, able), scratch, signal)
        : posixRunner(scratch, signal);
    };
  }

  for(toolchain: Toolchain): Runner {
    const kind = toolchain.layer ?? "native";
    const runner = this.#made.get(kind) ?? this.#make(toolchain);
    this.#made.set(kind, runner);
    return runner;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#made.values()].map((runner) => runner.close()));
  }
}
