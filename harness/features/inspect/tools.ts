import path from "node:path";
import type { Artifact } from "../../core/build/builder.js";
import type { Services } from "../../core/cells/executor.js";
import { HostError } from "../../core/host/errors.js";
import { describeEnding, execute } from "../../core/host/process.js";
import type { Scratch } from "../../core/host/scratch.js";
import { findPrograms, pathFolders } from "../../core/host/system.js";
import { install } from "../../core/run/runner.js";
import { realPath } from "../../core/toolchains/discovery/programs.js";
import type { Toolchain } from "../../core/toolchains/family.js";
import { fillEnv } from "../../core/toolchains/recipe.js";

export interface InspectServices extends Services {
  scratch: Scratch;
  signal: AbortSignal | undefined;
}

const TIMEOUT_MS = 120_000;

/** The first of `names` beside the compiler, and failing that on PATH. */
export function findTool({ paths }: Toolchain, names: readonly RegExp[]): string | undefined {
  const beside = [paths.compiler, realPath(paths.compiler)].map((program) => path.dirname(program));
  return [beside, pathFolders()].flatMap((folders) => names.flatMap((name) => findPrograms(name, folders)))[0];
}

/** binutils' tool for the toolchain's target, the host's own, or LLVM's. */
export function findBinutil(toolchain: Toolchain, name: string): string | undefined {
  const cpu = { x64: "x86_64", x86: "i686", arm64: "aarch64" }[toolchain.arch];
  const patterns = [...(toolchain.wine ? [`${cpu}-w64-mingw32\\w*-${name}`] : []), name, `llvm-${name}(-\\d+)?`];
  return findTool(
    toolchain,
    patterns.map((pattern) => new RegExp(`^${pattern}$`)),
  );
}

/** Runs each command in a folder that holds `files`, and gives all that they printed. */
export function runTool(
  commands: readonly string[][],
  files: readonly Artifact[],
  toolchain: Toolchain,
  { scratch, signal }: InspectServices,
): Promise<string> {
  return scratch.withFolder(async (folder) => {
    install(files, folder);
    const env = fillEnv(toolchain.env, { ...toolchain.paths, folder });
    let printed = "";
    for (const argv of commands) {
      const limits = { timeoutMs: TIMEOUT_MS, maxBytes: 1 << 26, signal };
      const { ending, stdout } = await execute({ argv, cwd: folder, env }, limits);
      if (ending.kind !== "exit" || ending.code !== 0)
        throw new HostError(`${path.basename(argv[0] ?? "")} ${describeEnding(ending)}`);
      printed += stdout.bytes.toString();
    }
    return printed.replaceAll("\r\n", "\n");
  });
}
