import path from "node:path";
import { HostError } from "../../core/host/errors.js";
import { findPrograms } from "../../core/host/system.js";
import { runDownloader } from "./download.js";

export const HOW_TO_GET_CONDA =
  "Install micromamba (https://mamba.readthedocs.io) or Miniforge (https://conda-forge.org/download), and put it on PATH.";

/** The quickest of the programs that install conda-forge's packages. */
export const findConda = (): string | undefined =>
  [/^micromamba$/, /^mamba$/, /^conda$/].flatMap((name) => findPrograms(name))[0];

async function create(parent: string, args: readonly string[], signal: AbortSignal, env: Record<string, string> = {}) {
  const conda = findConda();
  if (!conda) throw new HostError("none of micromamba, mamba and conda is on PATH");
  const prefix = path.join(parent, "conda");
  const options = ["-y", "-q", "-p", prefix, "--override-channels", "-c", "conda-forge"];
  await runDownloader([conda, "create", ...options, ...args], parent, signal, env);
  return prefix;
}

/** Installs packages of conda-forge for this machine, with what they depend on, into a new folder under `parent`. */
export function createFromConda(parent: string, packages: readonly string[], signal: AbortSignal): Promise<string> {
  return create(parent, packages, signal);
}

/** Unpacks packages of conda-forge, without what they depend on, into a new folder under `parent`. */
export function unpackFromConda(
  parent: string,
  platform: "linux-64" | "win-64",
  packages: readonly string[],
  signal: AbortSignal,
): Promise<string> {
  return create(parent, ["--no-deps", ...packages], signal, { CONDA_SUBDIR: platform });
}
