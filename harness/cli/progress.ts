import type { Progress } from "../cells/schedule.js";
import { failsRun } from "../model/judge.js";
import { visible } from "../model/text.js";
import type { Cell } from "../results/format.js";
import { tell } from "./output.js";

const REDRAW_MS = 80;
const PLAIN_LINE_MS = 5000;

/** On a terminal one line that is redrawn; elsewhere a plain line now and then. Both go to stderr. */
export function showProgress(): { onCell(cell: Cell, progress: Progress): void; clear(): void } {
  const { stderr } = process;
  const live = stderr.isTTY && process.env.TERM !== "dumb";
  const draw = (line: string) => stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
  let failing = 0;
  let shownAt = Date.now();
  if (live) draw("Proving the variants...");
  return {
    onCell(cell, { done, total }) {
      if (failsRun(cell.verdict)) failing++;
      if (Date.now() - shownAt < (live ? REDRAW_MS : PLAIN_LINE_MS)) return;
      shownAt = Date.now();
      const line = `${done} of ${total} cells${failing > 0 ? `, ${failing} failing` : ""}`;
      if (live) draw(`${line}  ${visible(cell.case)}`);
      else tell(line);
    },
    clear: () => void (live && draw("")),
  };
}
