import pLimit from "p-limit";
import { vi } from "vitest";
import { runProgram } from "../../harness/cli/program.js";

// The folder, the environment and the streams belong to the whole process.
const inTurn = pLimit(1);

function useEnvironment(env) {
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
}

/** Runs a command inside the test's own process, which needs no build and takes no time to start. */
export const callCommand = (args, { cwd, env }) =>
  inTurn(async () => {
    const before = { cwd: process.cwd(), env: { ...process.env } };
    const output = { stdout: "", stderr: "" };
    const spies = Object.keys(output).map((name) =>
      vi.spyOn(process[name], "write").mockImplementation((text) => {
        output[name] += text;
        return true;
      }),
    );
    try {
      process.chdir(cwd);
      useEnvironment(env);
      const exitCode = await runProgram(args, new AbortController().signal);
      return { exitCode, ...output };
    } finally {
      for (const spy of spies) spy.mockRestore();
      useEnvironment(before.env);
      process.chdir(before.cwd);
    }
  });
