import { expandFiles } from "../../core/options/result-files.js";
import type { Command } from "../../report/console/command.js";
import { chooseFormat, type DestinationFlags, deliver, screenFor } from "../../report/console/destination.js";
import { interruptible } from "../../report/console/interruptible.js";
import { checkDestination } from "../../report/overwriting.js";
import { REPORT_FORMATS, report } from "../../report/write.js";

const command: Command<DestinationFlags & { strict?: boolean; all?: boolean }> = async (operands, flags) => {
  const format = chooseFormat(flags, REPORT_FORMATS);
  const files = expandFiles(operands);
  checkDestination(flags.out, files);
  await deliver(
    flags,
    await interruptible(() =>
      report(files, format, { strict: flags.strict, all: flags.all, screen: screenFor(flags) }),
    ),
  );
  return 0;
};
export default command;
