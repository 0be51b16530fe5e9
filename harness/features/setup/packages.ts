import path from "node:path";
import { openBuildCache } from "../../core/build/cache.js";
import { HostError } from "../../core/host/errors.js";
import { runInstaller } from "../../core/host/process.js";
import { ON_WINDOWS } from "../../core/host/system.js";
import { absenceOf } from "../../core/matrix/columns.js";
import { type Context, optionName } from "../../core/options/context.js";
import { DiscoveryCache } from "../../core/toolchains/discovery/cache.js";
import { discover } from "../../core/toolchains/discovery/discover.js";
import type { CondaInstall, Query } from "../../core/toolchains/family.js";
import { unique } from "../../core/util/collections.js";
import { allFinished } from "../../core/util/memo.js";
import { listWords } from "../../core/util/text.js";
import { condaInstalls, setupPlan } from "./plan.js";
import "../../wine/index.js";

// The part of `setup` that installs compilers: with the system's package manager, or else from conda-forge.

/** `planned` is what a dry run would install. */
export type SetupState = "present" | "installed" | "planned" | "missing";

export interface SetupContext extends Context {
  signal: AbortSignal;
  /** Installs without asking. On Windows it always asks. */
  yes?: boolean;
  dryRun?: boolean;
  /** Asks the user whether to go ahead. Left out, there is nobody to ask. */
  confirm?: () => Promise<boolean>;
  /** Receives what is about to be done, and what was done. */
  onProgress?: (text: string) => void;
}

export async function stillMissing(queries: readonly Query[], signal: AbortSignal): Promise<Query[]> {
  const discoveryCache = new DiscoveryCache(openBuildCache(), signal);
  const found = await allFinished(queries.map((query) => discover(query, discoveryCache)));
  return queries.filter((_, index) => found[index]?.toolchains.every(({ ofOtherArch }) => ofOtherArch));
}

export const namesOf = (queries: readonly Query[]): string =>
  listWords(unique(queries.map((query) => absenceOf(query).name)));

async function setUpFromConda(installs: readonly CondaInstall[], context: SetupContext): Promise<void> {
  for (const { packages, folder, install } of installs) {
    context.onProgress?.(
      `The packages ${listWords(packages)} come from conda-forge (100 to 200 MB), and go into ${folder}.`,
    );
    if (context.dryRun) continue;
    await install(context.signal).catch((error: unknown) => {
      if (!(error instanceof HostError)) throw error;
      context.onNotice?.(
        `They could not be installed, perhaps because conda-forge has no such version: ${error.message}.`,
      );
    });
  }
}

export async function setUpPackages(missing: readonly Query[], context: SetupContext): Promise<SetupState> {
  const { signal, confirm, dryRun, onProgress, onNotice } = context;
  const isRoot = process.getuid?.() === 0;
  // On Windows these are gigabytes and an administrator's prompt, so there it always asks.
  const unasked = !dryRun && !ON_WINDOWS && (context.yes || (isRoot && !confirm));
  const sudo = isRoot || ON_WINDOWS ? [] : ["sudo"];
  const shown = ([program = "", ...args]: readonly string[]) =>
    `  ${[...sudo, path.basename(program), ...args.map((arg) => (arg.includes(" ") ? `"${arg}"` : arg))].join(" ")}`;
  const carryOut = async (argv: readonly string[]) => {
    onProgress?.(`Running ${shown(argv.slice(0, 2)).trim()}...`);
    const { failed, output } = await runInstaller(
      [...(sudo.length > 0 && !confirm ? ["sudo", "-n"] : sudo), ...argv],
      { DEBIAN_FRONTEND: "noninteractive" },
      signal,
    );
    if (failed) onNotice?.(output);
    return !failed;
  };

  onProgress?.(`Missing: ${namesOf(missing)}.`);
  let plan = await setupPlan(missing, signal);
  if (unasked && plan.refresh) {
    await carryOut(plan.refresh);
    plan = { ...(await setupPlan(missing, signal)), refresh: undefined };
  }
  for (const reason of plan.beyond) onNotice?.(reason);
  if (plan.installs.length + plan.fromConda.length === 0) return "missing";
  await setUpFromConda(plan.fromConda, context);
  const commands = plan.installs.length > 0 ? [...(plan.refresh ? [plan.refresh] : []), ...plan.installs] : [];
  if (commands.length > 0) onProgress?.(`This installs it:\n${commands.map(shown).join("\n")}`);
  if (dryRun) return "planned";
  if (commands.length > 0 && !unasked && !(await confirm?.())) {
    const otherWay = ON_WINDOWS ? "in a terminal" : `with ${optionName(context, "yes")}`;
    onNotice?.(
      `${plan.fromConda.length > 0 ? "That was not run" : "Nothing was installed"}. Run that yourself${confirm ? "" : `, or \`ehmatrix setup\` ${otherWay}`}.`,
    );
    return "missing";
  }

  let succeeded = true;
  for (const command of commands) succeeded = await carryOut(command);
  // Such as for lack of rights, which conda-forge does not need.
  if (!succeeded && !ON_WINDOWS) await setUpFromConda(condaInstalls(await stillMissing(missing, signal)), context);
  const left = await stillMissing(missing, signal);
  if (left.length > 0) onNotice?.(`Still missing: ${namesOf(left)}. \`ehmatrix doctor\` may say why.`);
  else onProgress?.(`Installed ${namesOf(missing)}.`);
  return left.length > 0 ? "missing" : "installed";
}
