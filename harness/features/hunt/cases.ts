import { Document, isScalar, visit } from "yaml";
import { type Case, DEFAULT_TIMEOUT_SECONDS, probeOf, type Source } from "../../core/model/case.js";
import { COMPILERS, FAMILY_FACTS } from "../../core/model/families.js";
import type { Selector } from "../../core/model/selector.js";
import { growProgram } from "./grow.js";
import { interpret } from "./interpret.js";
import { printProgram } from "./print.js";
import type { Dialect, Program } from "./tree.js";

const FORMS: Record<Dialect, { name: string; extension: string; only: Selector; evidence: Record<string, string> }> = {
  cxx: {
    name: "C++",
    extension: ".cpp",
    only: { eh: ["s", "sc", "a", "sync", "non-call"] },
    evidence: { standard: "C++17 [except.throw], [except.ctor], [except.handle], [stmt.jump]" },
  },
  seh: {
    name: "SEH",
    extension: ".c",
    // By name and not by `driver`: `generate` refuses to replace a file that it wrote before with other text.
    only: { compiler: COMPILERS.filter((compiler) => FAMILY_FACTS[compiler].driver === "cl") },
    evidence: { documented: "https://learn.microsoft.com/en-us/cpp/cpp/structured-exception-handling-c-cpp" },
  },
};

export const dialectName = (dialect: Dialect): string => FORMS[dialect].name;

/** The program as a case, which expects what the interpreter works out. */
export function caseOf(program: Program, about: Pick<Case, "id" | "title" | "description">): Case {
  const prediction = interpret(program);
  if (prediction.kind !== "exits") throw new Error(`${about.id} has no one right behaviour: ${prediction.why}`);
  const { extension, only, evidence } = FORMS[program.dialect];
  const derived = "ehmatrix's reference interpreter applied those rules to this program";
  return {
    ...about,
    probe: probeOf({ path: `${about.id.split("/").at(-1)}${extension}`, text: printProgram(program) }),
    timeoutSeconds: DEFAULT_TIMEOUT_SECONDS,
    only,
    outcomes: { right: { exit: prediction.code, events: prediction.events } },
    expect: [{ then: ["right"], evidence: { ...evidence, derived } }],
  };
}

export interface Series {
  seed: number;
  /** They take turns. */
  dialects: readonly Dialect[];
}

/** The program at a position, from 0, in a series. One id is always the same program, whatever the other dialects. */
export function generated({ seed, dialects }: Series, position: number): { program: Program; case: Case } {
  const dialect = dialects[position % dialects.length] as Dialect;
  const index = Math.floor(position / dialects.length) + 1;
  const program = growProgram(dialect, seed, index);
  const id = `${dialect}/seed${seed}-${String(index).padStart(4, "0")}`;
  return {
    program,
    case: caseOf(program, { id, title: `Random ${dialectName(dialect)} program ${index} of seed ${seed}` }),
  };
}

/** The source and the YAML of a case from `caseOf`, with paths relative to the cases folder. */
export function filesOf({ id, title, description, probe, only, outcomes, expect }: Case): Source[] {
  const document = new Document({ title, description, only, outcomes, expect });
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar) && list.items.join(", ").length < 100;
    },
  });
  return [
    { path: id.replace(/[^/]*$/, probe.main.path), text: probe.main.text },
    { path: `${id}.yaml`, text: document.toString({ lineWidth: 120, flowCollectionPadding: false }) },
  ];
}
