import { gather } from "../../core/host/errors.js";
import { shownPath } from "../../core/host/files.js";
import type { Action } from "../../report/console/command.js";
import { type Command, option, repeatable, required } from "../../report/console/command.js";
import { chooseFormat, type DestinationFlags, deliver, screenFor } from "../../report/console/destination.js";
import { MATRIX_OPTION } from "../../report/console/options.js";
import { tell } from "../../report/console/output.js";
import { withStatusLine } from "../../report/console/progress.js";
import { checkDestination } from "../../report/overwriting.js";
import { reportSize, SIZE_FORMATS, type SizeOptions, size, sizeInputs } from "./size.js";

const action: Action<SizeOptions & DestinationFlags> = async (operands, flags, signal) => {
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
  await deliver(flags, format, reportSize(result, format, screenFor(flags)));
  if (flags.out !== undefined)
    tell(
      `The report is in ${shownPath(flags.out)}.${failing > 0 ? " Some files did not compile: it lists them." : ""}`,
    );
  return failing > 0 ? 1 : 0;
};

export default {
  usage: "size <files...>",
  description: "Compile source files or a compile_commands.json with two sets of flags, and compare the code's size",
  group: "code",
  options: [
    required("--from <flags>", 'the flags of the old side, such as "/EHsc"'),
    required("--to <flags>", 'the flags of the new side, such as "/EHa"'),
    repeatable("--only <key=value>", "only the compilers and levels that match; may be repeated"),
    repeatable("-I, --include <folder>", "a folder of headers; may be repeated"),
    repeatable("-D, --define <name[=value]>", "a macro; may be repeated"),
    option("--std <name>", "the language standard of source files (default for C++: c++17)"),
    MATRIX_OPTION,
    option("--format <name>", "terminal, markdown or json (default: by --out, else terminal)"),
    option("--out <file>", "write to a file"),
    option("-j, --jobs <n>", "compilers at once (default: the number of cores)"),
    option("--timeout <seconds>", "how long one compile may take (default: 600)"),
  ],
  examples: [
    "size build/compile_commands.json --from /EHsc --to /EHa",
    'size parser.cpp -I include --from "/EHsc /O2" --to "/EHa /O2" --out size.md',
  ],
  action,
} satisfies Command;
