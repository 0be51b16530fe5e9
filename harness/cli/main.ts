#!/usr/bin/env node
import { setMaxListeners } from "node:events";
import { errorCode } from "../core/host/errors.js";
import { STOP_SIGNALS } from "../report/console/interruptible.js";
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

const code = await runProgram(process.argv.slice(2), interruption.signal);
if (code === 130) process.exitCode = code;
else process.exitCode ??= code;
