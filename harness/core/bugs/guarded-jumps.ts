// The IR does not show that a block ended by a jump where that is its only way out, so this asks for the syntax tree.
import { withoutTemplateArguments } from "../util/text.js";
import type { Unit } from "./unit.js";

interface Location {
  line?: number;
  col?: number;
  expansionLoc?: Location;
}

interface SyntaxNode {
  kind?: string;
  range?: { begin: Location };
  inner?: SyntaxNode[];
  targetLabelDeclId?: string;
  declId?: string;
}

/** A `__try` with a `__finally`. */
export interface GuardedBlock {
  /** Where the `__finally` block opens. */
  line: number | undefined;
  /** The kinds of statement that jump out of the guarded block, such as `ReturnStmt`. */
  jumps: string[];
  /** It lies in the guarded block of another, or has another in its own. */
  nested: boolean;
}

const isFinally = ({ kind, inner }: SyntaxNode) => kind === "SEHTryStmt" && inner?.[1]?.kind === "SEHFinallyStmt";

/** The node and all in it that belongs to the same function. */
const nodesIn = (node: SyntaxNode): SyntaxNode[] =>
  /^(LambdaExpr|CXXRecordDecl)$/.test(node.kind ?? "") ? [] : [node, ...(node.inner ?? []).flatMap(nodesIn)];

function jumpsOutOf(block: SyntaxNode): string[] {
  const labels = nodesIn(block).map(({ declId }) => declId);
  const inside = (kinds: RegExp) =>
    new Set(nodesIn(block).flatMap((one) => (kinds.test(one.kind ?? "") ? nodesIn(one) : [])));
  const [inLoop, inSwitch] = [inside(/^(For|CXXForRange|While|Do)Stmt$/), inside(/^SwitchStmt$/)];
  const leaves = (node: SyntaxNode) =>
    node.kind === "ReturnStmt" ||
    (node.kind === "GotoStmt" && !labels.includes(node.targetLabelDeclId)) ||
    (node.kind === "ContinueStmt" && !inLoop.has(node)) ||
    (node.kind === "BreakStmt" && !inLoop.has(node) && !inSwitch.has(node));
  return nodesIn(block).flatMap((node) => (leaves(node) ? (node.kind ?? []) : []));
}

function blocksIn(node: SyntaxNode, guarded: boolean): GuardedBlock[] {
  const { inner = [] } = node;
  const [body = {}, handler] = inner;
  if (!isFinally(node)) return inner.flatMap((child) => blocksIn(child, guarded && node.kind !== "LambdaExpr"));
  const begin = handler?.inner?.[0]?.range?.begin;
  const nested = guarded || nodesIn(body).some(isFinally);
  return [
    { line: (begin?.expansionLoc ?? begin)?.line, jumps: jumpsOutOf(body), nested },
    ...blocksIn(body, true),
    ...blocksIn(handler ?? {}, false),
  ];
}

/** clang leaves out a line that is the same as the last one that it printed. */
function parseWithLines(json: string): SyntaxNode {
  let line: number | undefined;
  return JSON.parse(json, (_, value) => {
    if (value?.col !== undefined) line = value.line ??= line;
    return value;
  });
}

/** The blocks of each function with this name. A lambda is found through the function round it. */
export async function guardedBlocksOf({ subject }: Unit, qualifiedName: string): Promise<GuardedBlock[]> {
  const name = withoutTemplateArguments(qualifiedName.replace(/::<lambda.*/, ""));
  const filter = `-ast-dump-filter=${name.split("::").at(-1)}`;
  const printed = await subject.print(["/Zs", "/w", "-Xclang", "-ast-dump=json", "-Xclang", filter]);
  const declarations = printed.match(/^\{\r?$.*?^\}/gms) ?? [];
  return declarations
    .filter((json) => json.includes("SEHFinallyStmt"))
    .flatMap((json) => blocksIn(parseWithLines(json), false));
}
