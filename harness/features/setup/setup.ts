import { gather, InputError } from "../../core/host/errors.js";
import { isFolder } from "../../core/host/files.js";
import { ON_WINDOWS } from "../../core/host/system.js";
import { queriesOf } from "../../core/matrix/columns.js";
import { loadMatrix } from "../../core/matrix/load.js";
import { ARCHES, type Arch } from "../../core/model/axes.js";
import { type Compiler, FAMILY_FACTS } from "../../core/model/families.js";
import { compiler } from "../../core/model/fields.js";
import { versionRange } from "../../core/model/selector.js";
import { matrixFile } from "../../core/options/locations.js";
import { parseWord } from "../../core/options/parse.js";
import { HOST_ARCH } from "../../core/toolchains/discovery/machine.js";
import { FAMILIES } from "../../core/toolchains/families.js";
import type { Query } from "../../core/toolchains/family.js";
import { groupBy } from "../../core/util/collections.js";
import { microsoftRuntimeFolder, wineX86Folder } from "../../wine/setup/folders.js";
import { setUpLibcxx, setUpRuntime, setUpWineX86 } from "./downloads.js";
import { namesOf, type SetupContext, type SetupState, setUpPackages, stillMissing } from "./packages.js";

export interface SetupOptions extends Partial<SetupContext> {
  /** Such as "clang-cl@19", "mingw" or "runtime"; with "x86" or "arm64" the compilers are for that. By default, what the matrix needs. */
  targets?: readonly string[];
  matrix?: string;
  /** Installs nothing while any of the toolchains is there. */
  ifNone?: boolean;
}

/** A part is left out where nobody asked for it. */
export interface SetupResult {
  toolchains?: SetupState;
  /** clang-cl works without it, on probes that need no C++ library. */
  libcxx?: SetupState;
  runtime?: SetupState;
  /** The Wine that runs x86 programs. */
  x86?: SetupState;
}

const RUNTIME = "runtime";

const isArch = (word: string): word is Arch => ARCHES.some((arch) => arch === word);

function parseToolchain(word: string): Omit<Query, "arch"> {
  const [name = "", version] = word.split(/@(.*)/);
  const family = parseWord(compiler, word, name);
  const { impossible } = FAMILIES[family];
  if (impossible) throw new InputError({ problem: `${family} cannot be installed here: ${impossible}` });
  return { compiler: family, version: version === undefined ? "latest" : parseWord(versionRange, word, version) };
}

/** What an architecture stands for when no compiler is named with it. */
const USUAL_COMPILERS = ON_WINDOWS ? ["msvc", "clang-cl", "mingw"] : ["clang-cl", "mingw"];

function whatIsWanted({ targets = [], matrix }: SetupOptions): { queries: Query[]; runtime: boolean } {
  if (targets.length > 0) {
    const arches = targets.filter(isArch);
    const named = targets.filter((word) => word !== RUNTIME && !isArch(word));
    const words = named.length === 0 && arches.length > 0 ? USUAL_COMPILERS : named;
    const toolchains = gather(words.map((word) => () => parseToolchain(word)));
    return {
      queries: (arches.length > 0 ? arches : [HOST_ARCH]).flatMap((arch) =>
        toolchains.map((one) => ({ ...one, arch })),
      ),
      runtime: targets.includes(RUNTIME),
    };
  }
  const entries = loadMatrix(matrixFile(matrix)).entries.filter((entry) => !FAMILIES[entry.compiler].impossible);
  return {
    queries: entries.flatMap(queriesOf),
    runtime: entries.some(({ runtime }) => runtime === microsoftRuntimeFolder()),
  };
}

/** Why no install can make this machine run the toolchain's programs. */
function whyNever({ compiler: family, arch }: Query): string | undefined {
  if (ON_WINDOWS || arch === HOST_ARCH) return undefined;
  if (!runsUnderWine(family)) return `the host's own compilers are only run for ${HOST_ARCH}`;
  return arch === "arm64" ? "Wine does not run arm64 programs here" : undefined;
}

const runsUnderWine = (family: Compiler) => !FAMILY_FACTS[family].control;

const needsWineX86 = (query: Query) => !ON_WINDOWS && query.arch === "x86" && !whyNever(query);

/** The state that says most about several parts of one kind. */
const worstOf = (states: readonly (SetupState | undefined)[]) =>
  (["missing", "planned", "installed", "present"] as const).find((state) => states.includes(state));

/** Installs what is missing: toolchains from the system's packages or conda-forge, and what Wine lacks into our own folder. */
export async function setup(options: SetupOptions = {}): Promise<SetupResult> {
  const context = { ...options, signal: options.signal ?? new AbortController().signal };
  const { onProgress, onNotice, targets = [] } = options;
  const { queries: wanted, runtime } = whatIsWanted(options);
  const result: SetupResult = {};

  const never = wanted.filter(whyNever);
  for (const query of never) onNotice?.(`${namesOf([query])} cannot be installed: ${whyNever(query)}.`);
  // It is large, and npm start must not install it unasked.
  const putsOffX86 = targets.length === 0 && wanted.some(needsWineX86) && !isFolder(wineX86Folder());
  if (putsOffX86) {
    onProgress?.("The matrix has x86, which is only installed when you ask for it: `ehmatrix setup x86`.");
    result.x86 = "planned";
  }
  const queries = wanted.filter((query) => !never.includes(query) && !(putsOffX86 && needsWineX86(query)));

  const absent = await stillMissing(queries, context.signal);
  const [installable, missing] = [queries.filter(({ path }) => !path), absent.filter(({ path }) => !path)];
  const misplaced = absent.filter(({ path }) => path);
  for (const query of misplaced)
    onNotice?.(`${namesOf([query])} is not at ${query.path}: correct its \`path\` in the matrix.`);
  if (options.ifNone && missing.length < installable.length) {
    if (missing.length === 0) return { ...result, toolchains: "present" };
    onProgress?.(`Not installing ${namesOf(missing)}: \`ehmatrix setup\` offers to.`);
    return { ...result, toolchains: "planned" };
  }

  if (queries.some(needsWineX86)) result.x86 = await setUpWineX86(context);
  if (installable.length > 0)
    result.toolchains = missing.length > 0 ? await setUpPackages(missing, context) : "present";
  if (targets.length > 0 && never.length > 0) result.toolchains = "missing";
  if (!ON_WINDOWS) {
    const states: (SetupState | undefined)[] = [];
    for (const ofArch of groupBy(queries, ({ arch }) => arch).values()) states.push(await setUpLibcxx(ofArch, context));
    result.libcxx = worstOf(states);
  }
  // On Windows every program has Microsoft's DLLs already.
  if (runtime) result.runtime = ON_WINDOWS ? "present" : await setUpRuntime(context);
  return result;
}
