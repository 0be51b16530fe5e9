import { Command as Commander } from "commander";
import { ehmatrixVersion } from "../core/host/self.js";
import { type Command, type ExitCode, HELP_GROUPS } from "../report/console/command.js";
import { write } from "../report/console/output.js";
import * as commands from "./commands.js";

const placeInHelp = ({ group }: Command) => Object.keys(HELP_GROUPS).indexOf(group);

/** Declares the commands and runs one. */
export async function runProgram(argv: string[], signal: AbortSignal): Promise<ExitCode> {
  let exitCode: ExitCode = 0;
  const program = new Commander("ehmatrix")
    .description("Compile exception probes across compilers and flags, run them, and check what really happened.")
    .version(ehmatrixVersion())
    .configureOutput({ writeErr: (text) => write(process.stderr, text) })
    .exitOverride();

  for (const command of Object.values<Command>(commands).sort((a, b) => placeInHelp(a) - placeInHelp(b))) {
    const declared = program
      .command(command.usage)
      .description(command.description)
      .helpGroup(HELP_GROUPS[command.group])
      .allowUnknownOption(command.dashedOperands ?? false)
      .addHelpText("after", `\nExamples:\n${command.examples.map((example) => `  ehmatrix ${example}`).join("\n")}`)
      .action(async () => {
        exitCode = await command.action(declared.args, declared.opts() as never, signal);
      });
    for (const option of command.options) declared.addOption(option);
  }

  await program.parseAsync(argv, { from: "user" });
  return exitCode;
}
