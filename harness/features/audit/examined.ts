import { ignoresEha } from "./build-files.js";
import type { Failed, ObjectFacts, SourceFacts } from "./examiner.js";
import type { Side } from "./plan.js";
import type { AuditedFile } from "./result.js";

export interface ExaminedSide extends Side {
  /** Each is left out if that compile was not made. */
  source?: SourceFacts | Failed | undefined;
  object?: ObjectFacts | Failed | undefined;
}

export interface ExaminedFile {
  audited: AuditedFile;
  before: ExaminedSide;
  /** `before` itself, if the change leaves the command as it is. */
  after?: ExaminedSide | undefined;
}

export const failed = (answer: object | undefined): Failed | undefined =>
  answer && "failure" in answer ? (answer as Failed) : undefined;

export const factsOf = ({ source }: ExaminedSide): SourceFacts | undefined =>
  source && "sites" in source ? source : undefined;

export const tablesOf = ({ object }: ExaminedSide): ObjectFacts["catchAll"] =>
  object && "catchAll" in object ? object.catchAll : undefined;

/** Whether a hardware fault destroys objects and calls a translator. Undefined if that is not known. */
export function handlesFaults({ compiler, version, eh, arch }: Side): boolean | undefined {
  if (eh === "unknown") return undefined;
  if (eh !== "a" || compiler === "msvc") return eh === "a";
  if (ignoresEha({ compiler, version })) return false;
  return arch === "arm64" ? undefined : true;
}

/** cl.exe's own table decides, where it has one for the function. */
export function catchTakesFaults(side: ExaminedSide, symbol: string): boolean | undefined {
  const inTable = tablesOf(side)?.find((block) => block.symbol === symbol);
  return inTable?.takesFaults ?? ((side.compiler === "msvc" && side.eh === "none") || handlesFaults(side));
}
