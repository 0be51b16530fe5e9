import { InputError } from "../../core/host/errors.js";
import { variantName } from "../../core/model/variant.js";
import { visible } from "../../core/util/text.js";
import type { Command } from "../../report/console/command.js";
import { print } from "../../report/console/output.js";
import { withProgress } from "../../report/console/progress.js";
import { describeObservation } from "../../report/words.js";
import { REPORT_NAME, type ReproOptions, repro } from "./repro.js";

type Flags = Omit<ReproOptions, "onProgress"> & { reduce?: boolean; time?: string };

const command: Command<Flags> = async ([name = ""], flags, signal) => {
  if (flags.reduce) return (await import("./reduce/command.js")).default([name], flags, signal);
  if (flags.time !== undefined) throw new InputError({ problem: "--time limits a reduction, so it needs --reduce" });
  const { folders, links, errors } = await withProgress(signal, (context) => repro(name, { ...flags, ...context }));
  const lines = folders.flatMap(({ variant, observed, script }) => [
    `${variantName(variant)}: ${describeObservation(observed)}`,
    `  ${script}`,
  ]);
  if (folders.length > 0)
    lines.push(`Text for a bug report is beside ${folders.length > 1 ? "each" : "the"} script, in ${REPORT_NAME}.`);
  for (const { toolchain, builds, caveats, url } of links)
    lines.push("", `Compiler Explorer, for ${toolchain} (${builds.join(", ")}):`, ...caveats, url);
  print(lines.map(visible).join("\n").trimStart());
  return errors.length > 0 ? 1 : 0;
};
export default command;
