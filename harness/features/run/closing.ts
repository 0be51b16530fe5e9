import path from "node:path";
import { shownPath } from "../../core/host/files.js";
import { withCommand } from "../../report/advice.js";

/** What follows an overview: where to see the rest, and one thing to do next. */
export function afterOverview(reports: readonly string[] = [], { fails = false, fromClone = false }): string[] {
  const page = reports.find((file) => /^\.html?$/i.test(path.extname(file)));
  const ehmatrix = fromClone ? "node dist/cli/main.js" : "ehmatrix";
  return [
    ...(page ? [`To see every case with its source, open ${shownPath(page)} in a browser.`] : []),
    ...(fails ? [] : [withCommand("Next, see what a program of your own does:", `${ehmatrix} try your-file.cpp`)]),
  ];
}
