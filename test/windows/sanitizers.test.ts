import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { casesOf, cellsOf, matrixOf, ROOT } from "../helpers/project.js";
import { download, ENTERPRISE, TOOLSETS } from "./machine.js";
import { project, run, toUnix } from "./windows.js";

const FREED = `#include <stdlib.h>
  #include "probe.h"
  int main() { char *volatile p = (char *)malloc(1); free(p); event("freed"); return *p; }`;

/** The catalogue's cases, with the time that AddressSanitizer takes under Wine, and without their rule that skips Wine. */
const CATALOGUE = Object.fromEntries(
  fs.readdirSync(path.join(ROOT, "cases", "sanitizers")).map((name) => [
    `cases/t/${name}`,
    fs
      .readFileSync(path.join(ROOT, "cases", "sanitizers", name), "utf8")
      .replace("timeout: 30", "timeout: 200")
      .replace("platform: wine", "platform: linux"),
  ]),
);

let outcome: Awaited<ReturnType<typeof run>>;
const cellOf = (name, major = "22") =>
  cellsOf(outcome.results, name).find(({ variant }) => variant.version.startsWith(major));

beforeAll(async () => {
  // It cannot hook Wine's ucrtbase.dll, so Microsoft's is put among the DLLs that go beside each program.
  const ucrt = toUnix(`${ENTERPRISE}\\VC\\Redist\\MSVC\\${TOOLSETS[0].redist.folder}\\ucrtbase.dll`);
  fs.copyFileSync(download("runtime", "ucrtbase.dll"), ucrt);
  const cwd = project({
    "matrix.yaml": matrixOf({ compiler: "clang-cl", version: ["19", "22"], flags: "/EHsc /fsanitize=address" }),
    "cases/known-bugs.yaml": fs.readFileSync(path.join(ROOT, "cases", "known-bugs.yaml"), "utf8"),
    ...CATALOGUE,
    ...casesOf({ freed: [FREED, "timeout: 200"] }),
  });
  outcome = await run(cwd).finally(() => fs.unlinkSync(ucrt));
}, 1_800_000);

test("clang-cl links its own AddressSanitizer and finds its DLL", () => {
  const observed = { crash: "sanitizer", signature: "heap-use-after-free", events: ["freed"] };
  expect(cellOf("freed"), outcome.stdout).toMatchObject({ observed });
});

test("an LLVM without that library says so", () => {
  const reason = expect.stringContaining("this LLVM has no clang_rt.asan");
  expect(cellOf("freed", "19")).toMatchObject({ untested: true, reason });
});

test("the catalogue's cases do what they say of clang-cl 22", () => {
  expect([cellOf("caught-object").verdict, cellOf("rethrow").verdict]).toEqual(["pass", "known"]);
  expect(cellOf("null-write-to-except").observed).toMatchObject({ code: 0, events: ["try", "handler"] });
  expect(cellOf("null-write-to-catch-all").observed).toMatchObject({ code: 0, events: ["try", "caught"] });
});
