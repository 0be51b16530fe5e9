import readline from "node:readline/promises";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { MATRIX_OPTION } from "../../report/console/options.js";
import { print } from "../../report/console/output.js";
import { type SetupOptions, setup } from "./setup.js";

async function agrees(signal: AbortSignal): Promise<boolean> {
  const terminal = readline.createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  const closed = new Promise<string>((resolve) => terminal.once("close", () => resolve("")));
  const answer = await Promise.race([terminal.question("Go ahead? [y/N] ", { signal }), closed]).finally(() =>
    terminal.close(),
  );
  return /^y(es)?$/i.test(answer.trim());
}

const action: Action<SetupOptions> = async (targets, flags, signal) => {
  const confirm = process.stdin.isTTY && process.stderr.isTTY ? () => agrees(signal) : undefined;
  const result = await setup({ ...flags, ...commandContext(signal), targets, confirm, onProgress: print });
  if (Object.values(result).every((state) => state === undefined || state === "present")) print("Nothing to install.");
  return [result.toolchains, result.runtime, result.x86].includes("missing") ? 2 : 0;
};

export default {
  usage: "setup [toolchains...]",
  description:
    "Install the toolchains that are missing, or those that you name; `runtime` is Microsoft's DLLs for Wine",
  group: "machine",
  options: [
    MATRIX_OPTION,
    option("-y, --yes", "do not ask (on Windows it always asks)"),
    option("--dry-run", "only print the commands"),
    option("--if-none", "install nothing while any of the toolchains is there"),
  ],
  examples: ["setup", "setup clang-cl@16 mingw", "setup x86", "setup runtime"],
  action,
} satisfies Command;
