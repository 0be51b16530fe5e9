import { Command as Commander, CommanderError } from "commander";
import { HostError, InputError } from "../core/host/errors.js";
import { ehmatrixVersion } from "../core/host/self.js";
import { type Command, type ExitCode, HELP_GROUPS } from "../report/console/command.js";
import { tell, write } from "../report/console/output.js";
import * as commands from "./commands.js";

const placeInHelp = ({ group }: Command) => Object.keys(HELP_GROUPS).indexOf(group);

async function runCommand(argv: string[], signal: AbortSignal): Promise<ExitCode> {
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

/** Runs the command that `argv` names. If it cannot do its job, this says why. */
export async function runProgram(argv: string[], signal: AbortSignal): Promise<ExitCode> {
  try {
    return await runCommand(argv, signal);
  } catch (error) {
    if (signal.aborted) {
      tell("Interrupted.");
      return 130;
    }
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const expected = error instanceof InputError || error instanceof HostError;
    const ofSystem = error instanceof Error && "syscall" in error;
    tell(
      expected || ofSystem
        ? error.message
        : `This is a bug in ehmatrix:\n${error instanceof Error ? error.stack : error}`,
    );
    return 2;
  }
}
