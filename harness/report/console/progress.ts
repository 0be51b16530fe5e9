import { failsRun } from "../../core/model/judge.js";
import type { BuildOptions } from "../../core/options/build-options.js";
import type { Context } from "../../core/options/context.js";
import { visible } from "../../core/util/text.js";
import { commandContext } from "./context.js";
import { tell } from "./output.js";

const REDRAW_MS = 80;
const PLAIN_LINE_MS = 5000;
/** A log gets a line for each such part of the cells, however long they take. */
const PLAIN_PARTS = 4;

export interface StatusLine {
  /** Whether a terminal shows it. */
  isLive: boolean;
  /** `detail` is for a terminal only. */
  show(line: string, detail?: string): void;
  /** Takes the line away while `write` prints something that stays. */
  around(write: () => void): void;
  /** Takes the line away until there is more to show. */
  clear(): void;
}

/** Lends `work` a line on stderr: on a terminal it is redrawn, elsewhere a plain line comes now and then. */
export async function withStatusLine<T>(
  signal: AbortSignal,
  work: (context: Context, status: StatusLine) => Promise<T>,
  opening = "Proving the variants...",
): Promise<T> {
  const { stderr } = process;
  const live = stderr.isTTY === true && process.env.TERM !== "dumb";
  const draw = (line: string) => live && stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
  let current = opening;
  let shownAt = Date.now();
  const status: StatusLine = {
    isLive: live,
    show(line, detail = "") {
      // After a pause, the time until the next plain line starts anew.
      if (!current && !live) [current, shownAt] = [line, Date.now()];
      if (Date.now() - shownAt < (live ? REDRAW_MS : PLAIN_LINE_MS)) return;
      shownAt = Date.now();
      current = visible(`${line}  ${detail}`);
      if (live) draw(current);
      else tell(line);
    },
    around(write) {
      draw("");
      write();
      draw(current);
    },
    clear() {
      current = "";
      draw(current);
    },
  };
  draw(current);
  try {
    return await work({ ...commandContext(signal), onNotice: (text) => status.around(() => tell(text)) }, status);
  } finally {
    draw("");
  }
}

/** The context for an operation that runs cells, with their count on the status line. */
export function withProgress<T>(
  signal: AbortSignal,
  work: (context: BuildOptions, status: StatusLine) => Promise<T>,
): Promise<T> {
  let failing = 0;
  return withStatusLine(signal, (context, status) =>
    work(
      {
        ...context,
        onProgress({ cell, done, total }) {
          if (done === 1) failing = 0;
          if (failsRun(cell.verdict)) failing++;
          const partOf = (count: number) => Math.floor((count * PLAIN_PARTS) / total);
          if (!status.isLive && (done === total || partOf(done) === partOf(done - 1))) return;
          status.show(`${done} of ${total} cells${failing > 0 ? `, ${failing} failing` : ""}`, cell.case);
        },
      },
      status,
    ),
  );
}
