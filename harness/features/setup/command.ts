import readline from "node:readline/promises";
import type { Command } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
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

const command: Command<SetupOptions> = async (targets, flags, signal) => {
  const confirm = process.stdin.isTTY && process.stderr.isTTY ? () => agrees(signal) : undefined;
  const result = await setup({ ...flags, ...commandContext(signal), targets, confirm, onProgress: print });
  if (Object.values(result).every((state) => state === undefined || state === "present")) print("Nothing to install.");
  return [result.toolchains, result.runtime, result.x86].includes("missing") ? 2 : 0;
};

export default command;
