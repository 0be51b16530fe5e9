import { Command as Commander, CommanderError } from "commander";
import { CompilerUnfit, HostError, InputError } from "../core/host/errors.js";
import { ehmatrixVersion } from "../core/host/self.js";
import { BISECT_CODES, type Command, type ExitCode, HELP_GROUPS } from "../report/console/command.js";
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
    // git would take 2 for a bad commit. The words are read here, since a mistake in them may be what went wrong.
    const bisecting = argv.some((word) => /^--bisect(=|$)/.test(word));
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : bisecting ? BISECT_CODES.stop : 2;
    const expected = error instanceof InputError || error instanceof HostError;
    const ofSystem = error instanceof Error && "syscall" in error;
    tell(
      expected || ofSystem
        ? error.message
        : `This is a bug in ehmatrix:\n${error instanceof Error ? error.stack : error}`,
    );
    if (!bisecting) return 2;
    const skips = error instanceof CompilerUnfit || error instanceof HostError;
    tell(skips ? "For git bisect, this commit is skipped." : "This stops git bisect.");
    return skips ? BISECT_CODES.unknown : BISECT_CODES.stop;
  }
}
