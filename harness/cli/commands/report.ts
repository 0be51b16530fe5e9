import { checkWritable, writeWhole } from "../../host/files.js";
import { mergeResults } from "../../results/merge.js";
import type { Command } from "../command.js";
import { chooseFormat } from "../formats.js";
import { print } from "../output.js";
import { REPORT_FORMATS, renderReport } from "../reports.js";
import { expandFiles, readParts, refuseOverwriting } from "../result-files.js";
import { FILE_SCREEN, stdoutScreen } from "../screen.js";

interface Options {
  format?: string;
  out?: string;
  strict?: boolean;
}

const report: Command<Options> = async (operands, options) => {
  const { out, strict } = options;
  const format = chooseFormat(options, REPORT_FORMATS);
  const files = expandFiles(operands);
  refuseOverwriting(out, files);
  if (out !== undefined) checkWritable(out);
  const parts = readParts(files);
  // One shard may be looked at alone.
  const results = parts.length === 1 && parts[0] ? parts[0].results : mergeResults(parts);
  if (out === undefined) print(await renderReport(format, results, { strict, ...stdoutScreen() }));
  else await writeWhole(out, await renderReport(format, results, { strict, ...FILE_SCREEN }));
  return 0;
};
export default report;
