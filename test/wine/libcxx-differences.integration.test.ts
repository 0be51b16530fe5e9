import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { tryProbe } from "../../harness/features/try/try.js";
import { matrixOf, project } from "../helpers/project.js";
import { CLANG_CL, ON_WINDOWS } from "../helpers/toolchains.js";

const NO_LIBRARY = ON_WINDOWS || (!CLANG_CL.toolchain?.stdlib && process.env.CI !== "true");

function tried(source) {
  const folder = project({
    "matrix.yaml": matrixOf({ ...CLANG_CL.entry, flags: "/EHsc", opt: "O0" }),
    "a.cpp": source,
  });
  return tryProbe([path.join(folder, "a.cpp")], { matrix: path.join(folder, "matrix.yaml") });
}

describe.skipIf(NO_LIBRARY)("libc++", () => {
  test("throws wherever the standard requires it and the answer depends on the target", async () => {
    const { results } = await tried(
      fs.readFileSync(fileURLToPath(new URL("programs/required-throws.cpp", import.meta.url))),
    );
    expect(results.cells[0].observed).toEqual({ kind: "exit", code: 0, events: ["done"] });
  });

  const named = async (body) => {
    const { libraryDifferences } = await tried(`#include <future>\nusing namespace std;\nint main() { ${body} }`);
    return libraryDifferences.map((sentence) => /std::\w+/.exec(sentence)[0]);
  };

  test("is named with each function of it that the program uses and Microsoft's library does differently", async () => {
    const body = `try { throw_with_nested(logic_error("outer")); } catch (...) {}
      make_exception_ptr(1); thread([] {}).join(); async([] {}).get(); return error_code(0, system_category()).value();`;
    const functions = ["throw_with_nested", "make_exception_ptr", "thread", "async", "system_category"];
    expect(await named(body)).toEqual(functions.map((name) => `std::${name}`));
  });

  test("is not named with a function that only the text mentions", async () => {
    expect(await named("int thread = 0;\n#if 0\nthrow_with_nested(1);\n#endif\nreturn thread;")).toEqual([]);
  });
});
