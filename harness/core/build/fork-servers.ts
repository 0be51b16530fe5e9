import fs from "node:fs";
import path from "node:path";
import { HostError } from "../host/errors.js";
import { ForkServer } from "../host/fork-server.js";
import { execute, type Finished, type Launch, type Limits } from "../host/process.js";
import type { Scratch } from "../host/scratch.js";
import { sha256 } from "../host/stamps.js";
import type { Store } from "../host/store.js";
import { firstBytes, realPath } from "../toolchains/discovery/programs.js";
import type { Toolchain } from "../toolchains/family.js";
import { SUPPORT_FOLDER } from "../toolchains/recipe.js";

const SOURCE = path.join(SUPPORT_FOLDER, "fork-server.c");
const START_TIMEOUT_MS = 60_000;

/** LLVM's own programs start no thread before main, so they can be forked there. A wrapper script could do anything. */
function isLlvmProgram(program: string): boolean {
  const real = realPath(program);
  return /^(clang|lld)(-\d+)?$/.test(path.basename(real)) && firstBytes(real, 4) === "\x7fELF";
}

/** Runs clang and lld through fork servers. Any other tool, and any that cannot be served, is started as usual. */
export class ForkServers {
  readonly #scratch: Scratch;
  readonly #cache: Store | undefined;
  /** By program. One that cannot be served has null. */
  readonly #idle = new Map<string, ForkServer[] | null>();
  readonly #started = new Set<ForkServer>();
  #library: Promise<string | undefined> | undefined;

  constructor(scratch: Scratch, cache: Store | undefined) {
    this.#scratch = scratch;
    this.#cache = cache;
  }

  async #buildLibrary(clang: string, env: Launch["env"], limits: Limits): Promise<string | undefined> {
    const library = path.join(this.#scratch.root, "fork-server.so");
    const key = sha256(fs.readFileSync(SOURCE), process.arch);
    const [kept] = this.#cache?.get(key)?.files ?? [];
    if (kept) fs.writeFileSync(library, kept);
    else {
      const argv = [clang, "--driver-mode=gcc", "-shared", "-fPIC", "-o", library, SOURCE, "-ldl"];
      const { ending } = await execute({ argv, env }, limits);
      if (ending.kind !== "exit" || ending.code !== 0) return undefined;
      this.#cache?.put(key, { metadata: {}, files: [fs.readFileSync(library)] });
    }
    return library;
  }

  async #start(toolchain: Toolchain, launch: Launch, signal: Limits["signal"]): Promise<ForkServer | undefined> {
    const limits = { timeoutMs: START_TIMEOUT_MS, signal };
    this.#library ??= this.#buildLibrary(toolchain.paths.compiler, launch.env, limits).catch((error) => {
      if (error instanceof HostError) return undefined;
      throw error;
    });
    const library = await this.#library;
    if (!library) return undefined;
    signal?.throwIfAborted();
    const server = new ForkServer(launch, library);
    this.#started.add(server);
    return (await server.isReady(limits)) ? server : undefined;
  }

  async execute(toolchain: Toolchain, launch: Launch, limits: Limits): Promise<Finished> {
    const [program = ""] = launch.argv;
    if (!this.#idle.has(program))
      this.#idle.set(program, [program, toolchain.paths.compiler].every(isLlvmProgram) ? [] : null);
    const idle = this.#idle.get(program);
    const server = idle && (idle.pop() ?? (await this.#start(toolchain, launch, limits.signal)));
    if (!server) {
      this.#idle.set(program, null);
      return execute(launch, limits);
    }
    const finished = await server.execute(launch, limits);
    if (finished && finished.ending.kind !== "timeout") idle.push(server);
    return finished ?? execute(launch, limits);
  }

  /** The next command loads its program again. */
  async stop(): Promise<void> {
    const servers = [...this.#started];
    this.#started.clear();
    this.#idle.clear();
    await Promise.all(servers.map((server) => server.stop()));
  }
}
