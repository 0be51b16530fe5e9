import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../helpers/project.js";
import { SECOND } from "./release.js";

test("the API keeps its types", () => {
  const entry = path.join(ROOT, "harness", "index.ts");
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  expect(exported.map(({ name }) => name)).toEqual(expect.arrayContaining(SECOND.pinned.types));
});
