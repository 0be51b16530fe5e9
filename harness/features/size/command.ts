import { gather } from "../../core/host/errors.js";
import { shownPath } from "../../core/host/files.js";
import type { Command } from "../../report/console/command.js";
import { chooseFormat, type DestinationFlags, deliver, screenFor } from "../../report/console/destination.js";
import { tell } from "../../report/console/output.js";
import { withStatusLine } from "../../report/console/progress.js";
import { checkDestination } from "../../report/overwriting.js";
import { reportSize, SIZE_FORMATS, type SizeOptions, size, sizeInputs } from "./size.js";

const command: Command<SizeOptions & DestinationFlags> = async (operands, flags, signal) => {
  const [format] = gather([
    () => chooseFormat(flags, SIZE_FORMATS),
    () => checkDestination(flags.out, sizeInputs(operands)),
  ]);
  let failing = 0;
  const result = await withStatusLine(
    signal,
    (context, status) =>
      size(operands, {
        ...flags,
        ...context,
        onProgress({ file, done, total }) {
          if (file.failures) failing++;
          status.show(`${done} of ${total} files${failing > 0 ? `, ${failing} failing` : ""}`, file.file);
        },
      }),
    "Compiling...",
  );
  await deliver(flags, reportSize(result, format, screenFor(flags)));
  if (flags.out !== undefined)
    tell(
      `The report is in ${shownPath(flags.out)}.${failing > 0 ? " Some files did not compile: it lists them." : ""}`,
    );
  return failing > 0 ? 1 : 0;
};

export default command;
