import fs from "node:fs";
import path from "node:path";
import { packagePath } from "../../../core/host/files.js";
import { ON_WINDOWS } from "../../../core/host/system.js";
import { layOut, literal } from "../../../core/toolchains/recipe.js";
import { cmdWord } from "../cmd.js";
import { shWord } from "../sh.js";
import type { Reduction } from "./reduction.js";

export const TEST_SCRIPT = ON_WINDOWS ? "interesting.cmd" : "interesting.sh";
const PLAN = "reduction.json";

export const candidateName = ({ probe }: Reduction): string => layOut(probe).main;

/** Writes the source to reduce and C-Vise's test of it. Returns the source's path. */
export function writeTestFolder(folder: string, reduction: Reduction): string {
  const name = candidateName(reduction);
  const purpose = `Exits 0 if ${name} in the current folder still has the bug, and else says why not.`;
  const command = [process.execPath, packagePath("dist", "cli", "interesting.js")];
  const sh = [
    "#!/bin/sh",
    `# ${purpose}`,
    `exec ${command.map(shWord).join(" ")} ${name} "$(dirname -- "$0")/${PLAN}"`,
  ];
  const cmd = [
    "@echo off",
    `rem ${purpose}`,
    // cmd reads a batch file in the console's code page, and this one is UTF-8.
    ...(/[^ -~]/.test(command.join("")) ? ["%SystemRoot%\\System32\\chcp.com 65001 >nul"] : []),
    `${command.map((word) => cmdWord(literal(word))).join(" ")} ${name} "%~dp0${PLAN}"`,
    "exit /b %errorlevel%",
  ];
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "interesting.sh"), `${sh.join("\n")}\n`, { mode: 0o755 });
  fs.writeFileSync(path.join(folder, "interesting.cmd"), `${cmd.join("\r\n")}\r\n`);
  fs.writeFileSync(path.join(folder, PLAN), `${JSON.stringify(reduction, undefined, 2)}\n`);
  fs.writeFileSync(path.join(folder, name), reduction.probe.main.text);
  return path.join(folder, name);
}
