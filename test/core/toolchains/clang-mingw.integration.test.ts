import path from "node:path";
import { expect, test } from "vitest";
import { casesOf, matrixOf, project, ROOT, run } from "../../helpers/project.js";
import { need, ON_WINDOWS } from "../../helpers/toolchains.js";

const missing = ON_WINDOWS || !(await need("clang-mingw", "19"));
const matrix = matrixOf({ compiler: "clang-mingw", version: "19", opt: "O2" });

test.skipIf(missing)("the catalogue judges clang for the MinGW target, with no warning of our making", async () => {
  const sample = ["cxx/rethrow", "faults/null-write", "flags/throw-across-dll"];
  const { results } = await run(project({ "matrix.yaml": matrix }), [...sample, "--cases", path.join(ROOT, "cases")]);
  expect(results.variants).toMatchObject([{ compiler: "clang-mingw", eh: "sync", stdlib: "libstdc++" }]);
  expect(results.cells.map(({ verdict, observed }) => [verdict, observed.warnings])).toEqual(
    sample.map(() => ["pass", undefined]),
  );
});

test.skipIf(missing)("its threads work with the C++ library that gcc built", async () => {
  const source = `#include <future>
    int main() {
      try { std::async(std::launch::async, [] { throw 5; }).get(); } catch (int code) { return code; }
    }`;
  const { results } = await run(project({ "matrix.yaml": matrix, ...casesOf({ a: source }) }));
  expect(results.cells).toMatchObject([{ observed: { kind: "exit", code: 5 } }]);
});
