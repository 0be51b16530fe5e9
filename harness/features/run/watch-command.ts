import { InputError } from "../../core/host/errors.js";
import { shownPath } from "../../core/host/files.js";
import type { ExitCode } from "../../report/console/command.js";
import { print, tell } from "../../report/console/output.js";
import { withProgress } from "../../report/console/progress.js";
import { stdoutScreen } from "../../report/console/screen.js";
import { renderTerminal, type TerminalOptions } from "../../report/terminal/terminal.js";
import type { RunOptions } from "./run.js";
import { watch } from "./watch.js";
import { renderUpdate } from "./watch-update.js";

/** `run --watch`, which only an interruption ends. */
export async function watchCommand(
  { shard, ...flags }: RunOptions & { out: string },
  showing: Omit<TerminalOptions, keyof ReturnType<typeof stdoutScreen>>,
  signal: AbortSignal,
): Promise<ExitCode> {
  if (shard !== undefined)
    throw new InputError({ problem: "--watch cannot be used with --shard", fix: "Name the cases to watch instead." });
  let updates = 0;
  const time = () => new Date().toTimeString().slice(0, 8);
  const results = await withProgress(signal, (context, status) =>
    watch({
      ...flags,
      ...context,
      onUpdate(update) {
        const options = { ...stdoutScreen(), ...showing };
        status.clear();
        print(updates++ === 0 ? renderTerminal(update.results, options) : `\n${renderUpdate(update, time(), options)}`);
      },
      onError(error) {
        status.clear();
        tell(`\n[${time()}] ${error.message}`);
      },
      onWaiting: () => tell("Watching for changes. Press Ctrl-C to stop."),
    }),
  );
  tell(results ? `Stopped. The latest results are in ${shownPath(flags.out)}.` : "Stopped. Nothing was written.");
  return 130;
}
