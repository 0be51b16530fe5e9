import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { generated } from "../../../harness/features/hunt/cases.js";
import type { Dialect } from "../../../harness/features/hunt/tree.js";
import { ehmatrix, makeFolder, matrixOf, project, ROOT, removeFolder, run } from "../../helpers/project.js";
import { CL_STYLE, MINGW, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

/** The interpreter with one piece of its source replaced. */
async function brokenInterpreter(right: string, wrong: string) {
  const source = fs.readFileSync(path.join(ROOT, "harness", "features", "hunt", "interpret.ts"), "utf8");
  expect(source).toContain(right);
  const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2023 };
  const { outputText } = ts.transpileModule(source.replace(right, wrong), { compilerOptions });
  const file = path.join(project({ "broken.mjs": outputText }), "broken.mjs");
  return (await import(pathToFileURL(file).href)).interpret;
}

const GCC = ON_WINDOWS ? MINGW : NATIVE;
// On Windows that is MSVC. Elsewhere clang-cl 22 at O0, which gets this sample right.
const SEH_COMPILER = CL_STYLE[ON_WINDOWS ? 0 : 2];

const SAMPLES: { dialect: Dialect; count: number; compiler: typeof GCC; mistakes: string[][] }[] = [
  {
    dialect: "cxx",
    count: 24,
    compiler: GCC,
    mistakes: [
      ["objects are destroyed first to last", "objects.toReversed()", "objects"],
      ["a handler for a base misses the derived class", 'thrown.type === "Derived"', "false"],
      ["the last handler that matches is taken", "handlers.find(", "handlers.findLast("],
      ["a rethrow is swallowed", 'return { kind: "throw", thrown: context.handling }', "return undefined"],
    ],
  },
  {
    dialect: "seh",
    count: 16,
    compiler: SEH_COMPILER,
    mistakes: [
      ["the outermost filter runs first", "[statement, ...context.guards]", "[...context.guards, statement]"],
      ["only an exception is abnormal", "pending !== undefined", 'pending?.kind === "unwind"'],
      ["__finally ends the unwinding", "jump ?? pending", "jump"],
    ],
  },
];

describe.each(SAMPLES)("$count $dialect programs", ({ dialect, count, compiler, mistakes }) => {
  if (compiler.missing) return void test.skip(`need ${compiler.name}`);
  const seed = 1;
  const flags = dialect === "seh" ? ["/EHsc"] : undefined;
  let folder: string;
  let outcome: Awaited<ReturnType<typeof run>>;
  beforeAll(async () => {
    folder = makeFolder({ "matrix.yaml": matrixOf({ ...compiler.entry, flags }) });
    const args = ["--seed", `${seed}`, "--count", `${count}`, "--dialect", dialect, "--out", "cases"];
    await ehmatrix(["generate", ...args], { cwd: folder });
    outcome = await run(folder);
  });
  afterAll(() => removeFolder(folder));

  test(`do on ${compiler.name} what the interpreter says`, () => {
    expect(outcome.results.cells.map(({ verdict }) => verdict)).toEqual(Array(count).fill("pass"));
    expect(outcome.exitCode).toBe(0);
  });

  test.each(mistakes)("expose an interpreter in which %s", async (_, right, wrong) => {
    const interpret = await brokenInterpreter(right, wrong);
    const disagreeing = outcome.results.cells.filter(({ observed }, position) => {
      const prediction = interpret(generated({ seed, dialects: [dialect] }, position).program);
      return prediction.kind === "exits" && prediction.events.join() !== observed.events.join();
    });
    expect(disagreeing.length).toBeGreaterThan(0);
    expect(disagreeing.length).toBeLessThan(count);
  });
});
