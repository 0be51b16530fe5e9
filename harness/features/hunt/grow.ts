import { interpret } from "./interpret.js";
import { type Random, seededRandom } from "./random.js";
import { allows, FUNCTION_SCOPE, type Scope, scopeInside } from "./scope.js";
import {
  type Block,
  type Construct,
  type Dialect,
  type Handler,
  mapBlocks,
  numbered,
  type Program,
  type Statement,
  statementsIn,
} from "./tree.js";

type Kind = Construct["kind"];
type Weights = Partial<Record<Kind, number>>;

const COMMON: Weights = { event: 3, count: 2, if: 1, loop: 3, call: 3, return: 2, break: 3, continue: 3 };
const WEIGHTS: Record<Dialect, Weights> = {
  cxx: { ...COMMON, object: 5, try: 6, throw: 5, rethrow: 5 },
  seh: { ...COMMON, "try-except": 5, "try-finally": 5, leave: 2, raise: 3, fault: 2 },
};
const JUMPS: Kind[] = ["return", "break", "continue", "leave"];
const EXCEPTIONS: Record<Dialect, Kind[]> = { cxx: ["throw", "rethrow"], seh: ["raise", "fault"] };

const STATEMENTS = { min: 15, max: 50 };
const EVENTS = { min: 5, max: 60 };
const DEEPEST = 5;
const MIN_SHARE_EXECUTED = 0.6;

interface Growth {
  dialect: Dialect;
  random: Random;
  /** The kinds that this program may use, each as often as its weight. */
  kinds: Kind[];
  jumpsInFinally: boolean;
  /** How many more statements may come before the blocks that are open are closed. */
  room: number;
}

interface Site {
  scope: Scope;
  depth: number;
  /** Under a C++ handler, be it in a caller. */
  handling: boolean;
}

const made = (construct: Construct): Statement => ({ ...construct, id: 0 });

function handlersFrom(random: Random): Handler[] {
  // In this order no handler hides a later one.
  const types = (["Derived", "int", "Base", "..."] as const).filter(() => random.percent(40));
  return (types.length > 0 ? types : (["..."] as const)).map((type) => ({
    type,
    byValue: type !== "..." && random.percent(30),
    body: [],
  }));
}

/** A construct of this kind, with its blocks still empty. */
function outline(kind: Kind, random: Random): Construct {
  switch (kind) {
    case "event":
      return { kind, shows: random.pick(["nothing", "counter"]) };
    case "if":
      return { kind, condition: random.pick(["always", "always", "never", "first-pass", "second-pass"]), body: [] };
    case "loop":
    case "object":
      return { kind, body: [] };
    case "call":
      return { kind, noinline: random.percent(40), printsResult: random.percent(50), body: [] };
    case "try":
      return { kind, body: [], handlers: handlersFrom(random) };
    case "throw":
      return { kind, type: random.pick(["int", "Base", "Derived"]) };
    case "try-except": {
      const answer = random.pick(["handle", "handle", "handle", "search", "resume"] as const);
      const only = answer === "search" ? undefined : random.pick([undefined, undefined, "raise", "fault"] as const);
      return { kind, body: [], filter: { answer, only, prints: random.percent(60) }, handler: [] };
    }
    case "try-finally":
      return { kind, body: [], handler: [] };
    default:
      return { kind };
  }
}

function catchingAll(dialect: Dialect, body: Block): Statement {
  const handler = [made({ kind: "event", shows: "nothing" })];
  return dialect === "cxx"
    ? made({ kind: "try", body, handlers: [{ type: "...", byValue: false, body: handler }] })
    : made({ kind: "try-except", body, filter: { answer: "handle", prints: false }, handler });
}

function fill(statement: Statement, site: Site, growth: Growth): Statement {
  const { random, dialect } = growth;
  return mapBlocks(statement, (_, index) => {
    const scope = scopeInside(statement, index, site.scope);
    const inner = { scope, depth: site.depth + 1 + Math.min(index, 1), handling: site.handling };
    if (statement.kind === "object") {
      return random.percent(15) ? [catchingAll(dialect, growBlock({ ...inner, handling: false }, growth))] : [];
    }
    if (index > 0) {
      const announced = random.percent(85) ? [made({ kind: "event", shows: scope.offers ?? "nothing" })] : [];
      return [...announced, ...growBlock({ ...inner, handling: inner.handling || statement.kind === "try" }, growth)];
    }
    // Left to chance, few handlers would ever run.
    const raises = statement.kind.startsWith("try") && random.percent(50);
    return growBlock(inner, growth, raises ? random.pick(EXCEPTIONS[dialect]) : undefined);
  });
}

function fits(construct: Construct, { scope, depth, handling }: Site, growth: Growth): boolean {
  if ("body" in construct && (depth >= DEEPEST || growth.room <= 0)) return false;
  if (construct.kind === "rethrow") return handling;
  if (JUMPS.includes(construct.kind) && scope.inFinally && !growth.jumpsInFinally) return false;
  return allows(scope, construct);
}

function growStatement(site: Site, growth: Growth, isLast: boolean, kind?: Kind): Statement {
  const { random, kinds } = growth;
  let construct = outline(kind ?? random.pick(kinds), random);
  while (!fits(construct, site, growth)) construct = outline(random.pick(kinds), random);
  growth.room--;
  const statement = fill(made(construct), site, growth);
  const leavesBlock = [...JUMPS, ...EXCEPTIONS[growth.dialect]].includes(construct.kind);
  // What follows a bare jump would be dead code, which tests nothing.
  if (!leavesBlock || (isLast && random.percent(60))) return statement;
  const passes = site.scope.inLoop ? (["first-pass", "second-pass"] as const) : [];
  const condition = random.pick([isLast ? "always" : "never", "always", "never", ...passes] as const);
  return made({ kind: "if", condition, body: [statement] });
}

function growBlock(site: Site, growth: Growth, lastKind?: Kind): Block {
  const length = growth.room > 0 ? 1 + growth.random.below(3) : 1;
  return Array.from({ length }, (_, i) =>
    i < length - 1 ? growStatement(site, growth, false) : growStatement(site, growth, true, lastKind),
  );
}

/** Each program does without some kinds, so that a common compiler bug cannot hide the rare ones in all of them. */
function growthFor(dialect: Dialect, random: Random): Growth {
  const kinds = Object.entries(WEIGHTS[dialect])
    .filter(([kind]) => kind === "event" || random.percent(75))
    .flatMap(([kind, weight]) => Array<Kind>(weight).fill(kind as Kind));
  return { dialect, random, kinds, jumpsInFinally: random.percent(20), room: STATEMENTS.max / 2 };
}

const within = (count: number, { min, max }: typeof EVENTS) => count >= min && count <= max;

function isWorthRunning(program: Program): boolean {
  const { length } = statementsIn(program.main);
  const prediction = interpret(program);
  if (prediction.kind !== "exits" || !within(length, STATEMENTS)) return false;
  const { events, executed } = prediction;
  const raises = [...executed].some(({ kind }) => EXCEPTIONS[program.dialect].includes(kind));
  return raises && executed.size >= length * MIN_SHARE_EXECUTED && within(events.length, EVENTS);
}

/** A well-formed program whose behaviour is fully specified. It depends on the arguments alone. */
export function growProgram(dialect: Dialect, seed: number, index: number): Program {
  const random = seededRandom(`${dialect} ${seed} ${index}`);
  for (;;) {
    const body = growBlock({ scope: FUNCTION_SCOPE, depth: 0, handling: false }, growthFor(dialect, random));
    const program = [body, [catchingAll(dialect, body)]]
      .map((main) => numbered({ dialect, main }))
      .find(isWorthRunning);
    if (program) return program;
  }
}
