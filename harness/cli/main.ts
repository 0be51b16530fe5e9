#!/usr/bin/env node
import { setMaxListeners } from "node:events";
import { CommanderError } from "commander";
import { errorCode, HostError, InputError } from "../core/host/errors.js";
import { STOP_SIGNALS } from "../report/console/interruptible.js";
import { tell } from "../report/console/output.js";
import { runProgram } from "./program.js";

const interruption = new AbortController();
setMaxListeners(0, interruption.signal);
for (const name of STOP_SIGNALS) process.on(name, () => interruption.abort());

// A reader such as `head` may leave early. The work still finishes, and the exit code still tells its result.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error) => {
    if (!["EPIPE", "EOF", "EIO"].includes(errorCode(error) ?? "")) process.exitCode = 2;
  });
}

try {
  const code = await runProgram(process.argv.slice(2), interruption.signal);
  process.exitCode ??= code;
} catch (error) {
  if (interruption.signal.aborted) {
    tell("Interrupted.");
    process.exitCode = 130;
  } else if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    const expected = error instanceof InputError || error instanceof HostError;
    const ofSystem = error instanceof Error && "syscall" in error;
    tell(
      expected || ofSystem
        ? error.message
        : `This is a bug in ehmatrix:\n${error instanceof Error ? error.stack : error}`,
    );
    process.exitCode = 2;
  }
}
