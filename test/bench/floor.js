// The least that any Node tool with our dependencies must do to run one program: import them, and start it.
import fs from "node:fs";
import { execa } from "execa";
import "commander";
import "env-paths";
import "fast-glob";
import "leven";
import "p-limit";
import "string-width";
import "which";
import "yaml";
import "zod";

const { argv, env, input, after } = JSON.parse(process.argv[2]);
const stdin = input ? fs.openSync(input) : "ignore";
await execa(argv[0], argv.slice(1), { env, extendEnv: false, stdio: [stdin, "pipe", "ignore"], reject: false });
if (after) await execa(after[0], after.slice(1), { env, extendEnv: false, reject: false });
