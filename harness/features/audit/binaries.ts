import fs from "node:fs";
import { setImmediate } from "node:timers/promises";
import { causeOf, errorCode } from "../../core/host/errors.js";
import { shownPath } from "../../core/host/files.js";
import { Damaged } from "../../core/objects/address-space.js";
import { type Binary, readBinary } from "../../core/objects/binary.js";
import { readableNames } from "../../core/objects/names.js";
import { Unmeasurable } from "../../core/objects/section.js";
import { groupBy } from "../../core/util/collections.js";
import { MIXED_EFFECT } from "./command-findings.js";
import type { Input } from "./inputs.js";
import { type AuditedBinary, type AuditFinding, countFaults, type NotChecked } from "./result.js";
import { counted } from "./words.js";

type Table = Binary["tables"][number];

/** What Microsoft's runtime links into each program: its start-up code, and the helpers for arrays. */
const START_UP = /^\??_*(scrt|acrt|vcrt)_|^\?__ArrayUnwind@|^\?\?_[LMN]@Y/;
/** A runtime that is linked statically brings more, into programs that are larger. */
const START_UP_AT_MOST = { tables: 4, share: 0.02 };

export const TAKES_FAULTS = {
  rule: "catch-all-takes-faults",
  level: "warning",
  message:
    "This catch(...) takes hardware faults, such as an access violation. It can hide a crash, and the program then goes on with damaged data.",
  fix: "If that is not meant, compile with /EHsc or catch a type. If it is meant, __try and __except can choose the faults.",
  case: "faults/null-write",
} as const;

/** By the address of their code, since several tables may name one block. */
export function catchAllOf(tables: readonly Table[]) {
  const all = tables.flatMap(({ catchAll, owner, member }) => catchAll.map((one) => ({ ...one, owner, member })));
  return [...groupBy(all, ({ member, address }) => `${member} ${address}`).values()].map(
    (same) => same.find(({ owner }) => owner) ?? same[0],
  );
}

function mixedModels(file: string, tables: readonly Table[], linked: boolean): AuditFinding[] {
  const [taking, others] = [tables.filter(({ cxxOnly }) => !cxxOnly), tables.filter(({ cxxOnly }) => cxxOnly)];
  const odd = taking.length <= others.length ? taking : others;
  if (odd.length === 0) return [];
  const named = odd.find(({ owner }) => owner);
  const mayBeStartUp =
    linked &&
    !named &&
    odd.length <= Math.max(START_UP_AT_MOST.tables, START_UP_AT_MOST.share * tables.length) &&
    2 * odd.length < tables.length &&
    !catchAllOf(odd).some(({ takesFaults }) => takesFaults);
  const counts = `${counted(taking.length, "function", "take")} hardware faults, and ${others.length} ${others.length === 1 ? "does" : "do"} not.`;
  return [
    {
      rule: "mixed-models",
      level: mayBeStartUp ? "note" : "warning",
      message: mayBeStartUp
        ? `${counts} So few may be the runtime's start-up code, but the file has no names that would show it.`
        : `${counts} ${named ? "The function named here is one of the smaller group. " : ""}${MIXED_EFFECT}`,
      fix: mayBeStartUp
        ? "To be sure, audit the objects and libraries that it is linked from."
        : "Use one model for the whole program or library, with the static libraries that it links.",
      file,
      function: named?.owner?.name,
      within: named?.member,
      case: "flags/linked-with-eha",
    },
  ];
}

function examine(file: string, { arch, linked, tables: all, unread }: Binary) {
  const tables = all.filter(({ owner }) => !(linked && START_UP.test(owner?.name ?? "")));
  const blocks = catchAllOf(tables);
  const binary: AuditedBinary = {
    file,
    arch,
    functions: countFaults(tables.map(({ cxxOnly }) => !cxxOnly)),
    catchAll: countFaults(blocks.map(({ takesFaults }) => takesFaults)),
    startUp: all.length - tables.length,
  };
  const taking = blocks
    .filter(({ takesFaults }) => takesFaults)
    .sort((a, b) => a.address - b.address)
    .map(({ owner, member, address }): AuditFinding => {
      const within = linked ? `0x${address.toString(16).toUpperCase()}` : member;
      return { ...TAKES_FAULTS, file, function: owner?.name, within };
    });
  const notChecked: NotChecked[] = unread.map(({ member, why }) => ({ what: `${file} (${member})`, why }));
  if (tables.length === 0)
    notChecked.push({
      what: file,
      why: "it has no C++ exception table of Microsoft's kind (C, MinGW's code and C++ with nothing to catch or destroy have none)",
    });
  return { binary, findings: [...mixedModels(file, tables, linked), ...taking], notChecked };
}

function read({ file, named }: Input): ReturnType<typeof examine> | { refused: NotChecked } {
  const what = shownPath(file);
  try {
    return examine(what, readBinary(fs.readFileSync(file)));
  } catch (error) {
    if (!(error instanceof Unmeasurable || error instanceof Damaged || errorCode(error))) throw error;
    const isBroken = !(error instanceof Unmeasurable);
    return { refused: { what, why: causeOf(error), ...(named && isBroken && { essential: true }) } };
  }
}

/** Reads the exception tables of each file. Nothing is loaded or run. */
export async function auditBinaries(inputs: readonly Input[], onDone: (file: string) => void, signal?: AbortSignal) {
  const outcomes = [];
  for (const input of inputs) {
    outcomes.push(read(input));
    onDone(shownPath(input.file));
    // Lets Ctrl-C through.
    await setImmediate(undefined, { signal });
  }
  const examined = outcomes.filter((one) => "binary" in one);
  const findings = examined.flatMap((one) => one.findings);
  const symbols = findings.flatMap((finding) => finding.function ?? []);
  const { names, note } = await readableNames(symbols, undefined, signal);
  return {
    binaries: examined.map(({ binary }) => binary),
    findings: findings.map((one) => ({ ...one, function: names.get(one.function ?? "") ?? one.function })),
    notChecked: outcomes.flatMap((one) => ("refused" in one ? one.refused : one.notChecked)),
    notes: note ? [note] : [],
  };
}
