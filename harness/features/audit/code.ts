import pLimit from "p-limit";
import { buildCacheLimit, openBuildCache } from "../../core/build/cache.js";
import type { BuildCommand } from "../../core/database/commands.js";
import type { CompileOptions } from "../../core/database/compile.js";
import { type Runnable, takeApart } from "../../core/database/runnable.js";
import { InputError } from "../../core/host/errors.js";
import { isFile, isFolder } from "../../core/host/files.js";
import { Scratch } from "../../core/host/scratch.js";
import type { GivenFlags } from "../../core/matrix/given-flags.js";
import type { NamedCompiler } from "../../core/matrix/named-compilers.js";
import { FAMILY_FACTS } from "../../core/model/families.js";
import { readableNames } from "../../core/objects/names.js";
import { DiscoveryCache } from "../../core/toolchains/discovery/cache.js";
import { groupBy } from "../../core/util/collections.js";
import { allFinished, Memo } from "../../core/util/memo.js";
import { plural } from "../../core/util/text.js";
import { type BuildFile, modelOf } from "./build-files.js";
import { checkFlags, findOtherCompiler } from "./change.js";
import { codeFindings } from "./code-findings.js";
import { coverageOf } from "./coverage.js";
import type { ExaminedFile, ExaminedSide } from "./examined.js";
import { Examiner } from "./examiner.js";
import { type Change, Planner, type Side, withFlags } from "./plan.js";
import type { NotChecked } from "./result.js";
import { CallGraph } from "./throws.js";
import "../../wine/index.js";

// The compiler's part of an audit.

export interface CodeRequest extends Omit<CompileOptions, "scratch"> {
  to: GivenFlags | undefined;
  compiler: NamedCompiler | undefined;
  jobs: number;
  onDone(file: string): void;
}

const takesChange = ({ driver }: BuildCommand, { to, compiler }: Change) =>
  (to?.drivers.includes(driver) ?? true) && (!compiler || FAMILY_FACTS[compiler.compiler].driver === driver);

const NO_SOURCE = "there is no such file (if the build generates it, build the project first)";
const OTHER_STYLE =
  "the change is for compilers with another style of flags, and ehmatrix does not translate a command";

class Examination {
  readonly graphs = { before: new CallGraph(), after: new CallGraph() };
  readonly examiner: Examiner;
  readonly #flagChecks = new Memo<void>();
  readonly #planner: Planner;
  readonly #change: Change | undefined;
  readonly #options: CompileOptions;

  constructor(planner: Planner, examiner: Examiner, change: Change | undefined, options: CompileOptions) {
    this.#planner = planner;
    this.examiner = examiner;
    this.#change = change;
    this.#options = options;
  }

  async #look(side: Side, { language }: Runnable, builds: boolean, graphs: CallGraph[]): Promise<ExaminedSide> {
    const object = builds && side.own ? await this.examiner.object(side.own) : undefined;
    const source = side.reader && (await this.examiner.source(side.reader, side, language));
    if (!source || "failure" in source) return { ...side, object, source };
    // The graph keeps one copy of what many files share.
    for (const graph of graphs) graph.add(source.flows);
    return { ...side, object, source: { ...source, flows: source.flows.filter(({ externC }) => externC) } };
  }

  async examine({ audited }: BuildFile, command: Runnable): Promise<ExaminedFile> {
    const change = this.#change && takesChange(command, this.#change) ? this.#change : undefined;
    const today = await this.#planner.side(command, audited.compiler);
    const next = change && (await this.#planner.side(command, audited.compiler, change));
    const [job, to] = [next?.own, change?.to];
    if (job && to) await this.#flagChecks.get(job.tool, () => checkFlags(job, command.language, to, this.#options));

    const commandOf = ({ compiler, eh, own, reader }: Side) =>
      JSON.stringify([compiler, eh, own?.tool.program, own?.args, reader?.args]);
    const stays = !next || commandOf(today) === commandOf(next);
    const graphs = [this.graphs.before, ...(stays ? [this.graphs.after] : [])];
    const before = await this.#look(today, command, today.compiler === "msvc", graphs);
    if (stays) return { audited, before, after: next && before };
    const after = await this.#look(next, command, true, [this.graphs.after]);
    // Only the front end has run for today's side, which does not show that the failure is new.
    if (after.object && "failure" in after.object && today.own) before.object ??= await this.examiner.object(today.own);
    return { audited, before, after };
  }
}

/** The commands alone show what model each file would get, even if it cannot be compiled here. */
function noteModelsAfter(files: readonly BuildFile[], change: Change): void {
  for (const { command, audited } of files.filter((file) => takesChange(file.command, change))) {
    const compiler = change.compiler?.compiler ?? audited.compiler;
    const eh = command.problem ? "unknown" : modelOf(compiler, withFlags(command.options, command, change.to));
    audited.after = { compiler, eh, codeChecked: false };
  }
}

/** The files that can be compiled on this machine, and why the others cannot. */
function sortOut(files: readonly BuildFile[]): { here: BuildFile[]; notChecked: NotChecked[] } {
  const [here, notChecked]: [BuildFile[], NotChecked[]] = [[], []];
  for (const [cwd, all] of groupBy(files, ({ command }) => command.cwd)) {
    if (!isFolder(cwd)) {
      const what = `the code of ${plural(all.length, "file")}, compiled in ${cwd}`;
      notChecked.push({ what, why: "this machine does not have the folder of the build" });
      continue;
    }
    // A response file that cannot be read has been listed already.
    for (const file of all.filter(({ command }) => !command.problem)) {
      if (isFile(file.command.source)) here.push(file);
      else notChecked.push({ what: file.audited.file, why: NO_SOURCE });
    }
  }
  return { here, notChecked };
}

export async function auditCode(files: readonly BuildFile[], commands: readonly BuildCommand[], request: CodeRequest) {
  const { to, signal, timeoutSeconds, onDone } = request;
  const store = openBuildCache(buildCacheLimit());
  const discoveryCache = new DiscoveryCache(store, signal);
  const compiler = request.compiler && (await findOtherCompiler(request.compiler, discoveryCache));
  const change = to || compiler ? { to, compiler } : undefined;
  const passedOver = files.filter(({ command }) => change && !takesChange(command, change));
  if (passedOver.length === files.length)
    throw new InputError({ problem: `no command of the build can be changed: ${OTHER_STYLE}` });

  if (change) noteModelsAfter(files, change);
  const { here, notChecked: absent } = sortOut(files);
  const unchanged = passedOver.map(({ audited }) => ({ what: `the change to ${audited.file}`, why: OTHER_STYLE }));
  const scratch = new Scratch();
  try {
    const options = { scratch, signal, timeoutSeconds };
    const planner = new Planner(here.length > 0 ? commands : [], discoveryCache);
    const examination = new Examination(planner, new Examiner(store, options), change, options);
    const limit = pLimit(request.jobs);
    let stopped = false;
    const examine = async (file: BuildFile) => {
      if (stopped) return [];
      const examined = await examination.examine(file, takeApart(file.command)).catch((error: unknown) => {
        stopped = true;
        throw error;
      });
      onDone(file.audited.file);
      return [examined];
    };
    const examined = (await allFinished(here.map((file) => limit(examine, file)))).flat();

    const symbols = examined
      .flatMap(({ before, after }) => [before.object, after?.object])
      .flatMap((object) => (object && "catchAll" in object && object.catchAll) || []);
    const tool = examined.find(({ before }) => before.own)?.before.own?.tool;
    const { names } = await readableNames(
      symbols.map(({ symbol }) => symbol),
      tool,
      signal,
    );
    const found = codeFindings(examined, { ...examination.graphs, bugs: examination.examiner.bugs, names });
    const coverage = coverageOf(examined, change !== undefined);
    return { ...found, notChecked: [...absent, ...unchanged, ...coverage.notChecked], notes: coverage.notes };
  } finally {
    scratch.close();
    store.trim();
  }
}
