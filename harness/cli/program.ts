import { Command as Commander } from "commander";
import { ehmatrixVersion } from "../host/self.js";
import type { Command, ExitCode } from "./command.js";

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

/** Declares the commands and runs one. Each is loaded only when it is called, so that start-up stays quick. */
export async function runProgram(argv: string[], signal: AbortSignal): Promise<ExitCode> {
  let exitCode: ExitCode = 0;
  const program = new Commander("ehmatrix")
    .description("Compile exception probes across compilers and flags, run them, and check what really happened.")
    .version(ehmatrixVersion())
    .exitOverride();

  const command = <Options>(usage: string, examples: string[], load: () => Promise<{ default: Command<Options> }>) =>
    program
      .command(usage)
      .addHelpText("after", `\nExamples:\n${examples.map((example) => `  ehmatrix ${example}`).join("\n")}`)
      .action(async function (this: Commander) {
        exitCode = await (await load()).default(this.args, this.opts() as Options, signal);
      });

  command(
    "run [cases...]",
    ["run", 'run "faults/*" --only compiler=clang-cl --only eh=a'],
    () => import("./commands/run.js"),
  )
    .description("Build and run each case on each variant, and judge what happened")
    .option("--only <key=value>", "only the variants that match; may be repeated", collect);

  command("generate", ["generate --seed 7 --count 50 --out generated"], () => import("./commands/generate.js"))
    .description("Write random exception programs as cases, each expecting what the language's rules say")
    .option("--seed <number>", "the same seed gives the same files", "1")
    .option("--count <number>", "how many cases", "20")
    .option("--dialect <name>", "cxx or seh (default: both in turn)")
    .option("--out <folder>", "where to write them", "generated");

  await program.parseAsync(argv, { from: "user" });
  return exitCode;
}
