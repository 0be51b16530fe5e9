import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { cacheFolder } from "../../harness/core/host/system.js";
import { fromConda } from "../../harness/wine/libcxx-source.js";
import { findConda } from "../../harness/wine/setup/conda.js";
import { libcxxFolder, microsoftRuntimeFolder } from "../../harness/wine/setup/folders.js";
import { casesOf, cellsOf, ehmatrix, matrixOf, observeOnce, project, readJson, run } from "../helpers/project.js";
import { CL_STYLE, CLANG_CL, MINGW, ON_WINDOWS } from "../helpers/toolchains.js";

const program = (name) => fs.readFileSync(new URL(`programs/${name}.cpp`, import.meta.url), "utf8");

/** With CI=true, what is absent fails its tests. */
const skipWithout = (present) => ON_WINDOWS || (!present && process.env.CI !== "true");
const NO_LIBRARY = skipWithout(CLANG_CL.toolchain?.stdlib);

const PROBES = {
  library: [program("library"), "std: c++20"],
  copies: program("exception-copies"),
  "across-dll": [
    `#include <cstdio>
#include <stdexcept>
#include <string>
__declspec(dllimport) void parse(const std::string &);
__declspec(dllimport) std::exception_ptr kept();
int main() {
  try { parse("x"); } catch (const std::invalid_argument &) { std::puts("thrown"); }
  try { std::rethrow_exception(kept()); } catch (const std::exception &e) { std::puts(e.what()); }
}`,
    "files: [{ path: plugin.cpp, dll: plugin }]",
  ],
};
const PLUGIN = `#include <stdexcept>
#include <string>
__declspec(dllexport) void parse(const std::string &text) { (void)std::stoi(text); }
__declspec(dllexport) std::exception_ptr kept() { return std::make_exception_ptr(std::runtime_error(std::string("kept"))); }`;

const SETTINGS = [
  ...CL_STYLE.map(({ name, entry, missing }, index) => [name, { ...entry, opt: index === 1 ? "O2" : "O0" }, missing]),
  [
    "Microsoft's runtime",
    { ...CLANG_CL.entry, runtime: "microsoft" },
    skipWithout(fs.existsSync(microsoftRuntimeFolder())),
  ],
];

describe.each(SETTINGS)("libc++ on %s", (_, entry, missing) => {
  describe.skipIf(NO_LIBRARY || missing)("with /EHa", () => {
    const cells = observeOnce([{ ...entry, flags: "/EHa" }], PROBES, { files: { "cases/t/plugin.cpp": PLUGIN } });
    const seen = (name) => cells(name)[0].observed ?? cells(name)[0];

    test("works throughout, with no warning, and is named on the variant", () => {
      const parts = "vector,map,stod,optional,variant,any,function,weak_ptr,stream,filesystem,async,broken promise";
      const more = "make_exception_ptr,nested,call_once,coroutine,new handler,1 1.5 0,terminate";
      expect(seen("library")).toEqual({ kind: "exit", code: 0, events: `${parts},${more}`.split(",") });
      expect(cells("library")[0].variant.stdlib).toBe("libc++");
    });

    test("exception_ptr copies and destroys as Microsoft's does", () => {
      // clang-cl 16 takes /EHa as /EHs, and so cannot capture a structured exception.
      const last = entry.version === "16" ? [] : ["code E0000042"];
      const copies = ["copy 1", "end 0", "copy 2", "caught", "end 2", "end 1"];
      expect(seen("copies").events).toEqual([...copies, "null", "from the copy", ...last]);
    });

    test("exceptions cross a DLL, thrown or held", () => {
      expect(seen("across-dll")).toMatchObject({ code: 0, events: ["thrown", "kept"] });
    });
  });
});

describe.skipIf(NO_LIBRARY)("third-party libraries", () => {
  const folders = ["/usr/include/nlohmann", "/usr/include/fmt"];
  test.skipIf(skipWithout(folders.every(fs.existsSync)))("throw through their own code", async () => {
    const cwd = project({
      "matrix.yaml": matrixOf({ ...CLANG_CL.entry, flags: "/EHsc" }, MINGW.entry),
      "app/main.cpp": `#include <cstdio>
#include <fmt/format.h>
#include <nlohmann/json.hpp>
int main() {
  try { std::puts(nlohmann::json::parse("{").dump().c_str()); } catch (const nlohmann::json::parse_error &e) { std::printf("json %d\\n", e.id); }
  try { std::puts(fmt::format(fmt::runtime("{} {}"), 1).c_str()); } catch (const fmt::format_error &e) { std::puts(e.what()); }
}`,
    });
    for (const folder of folders)
      fs.cpSync(folder, path.join(cwd, "third", path.basename(folder)), { recursive: true });
    const args = ["try", "app/main.cpp", "-I", "third", "-DFMT_HEADER_ONLY", "--out", "r.json"];
    expect((await ehmatrix(args, { cwd })).stdout).toContain("clang-cl used libc++");
    const right = { observed: { code: 0, events: ["json 101", "argument not found"] } };
    expect(readJson(cwd, "r.json").cells).toMatchObject([right, right]);
  });
});

/** A cache folder of its own, which shares the Wine prefix since that is slow to make. */
function otherCache() {
  const folder = project();
  fs.mkdirSync(path.join(cacheFolder(), "wine"), { recursive: true });
  fs.symlinkSync(path.join(cacheFolder(), "wine"), path.join(folder, "wine"));
  return folder;
}

const MATRIX = { "matrix.yaml": matrixOf({ ...CLANG_CL.entry, flags: "/EHsc" }) };
const SMALL = `#include <cstdio>
#include <new>
#include <stdexcept>
#include <typeinfo>
int main() { try { throw std::range_error("far"); } catch (const std::exception &e) { std::puts(e.what()); } }`;

test.skipIf(ON_WINDOWS || CLANG_CL.missing)(
  "without libc++ the exception headers work, and the rest says how to get it",
  async () => {
    const needs = {
      vector: "#include <vector>",
      name: "#include <exception>\nauto held = std::current_exception();",
      member: "#include <stdexcept>\nstd::runtime_error error{std::string(1, 65)};",
    };
    const cwd = project({ ...MATRIX, ...casesOf({ small: SMALL, ...needs }) });
    const { results } = await run(cwd, [], { EHMATRIX_CACHE_DIR: otherCache() });
    expect(results.variants[0].stdlib).toBeUndefined();
    expect(cellsOf(results, "small")[0].observed).toMatchObject({ events: ["far"] });
    for (const name of Object.keys(needs))
      expect(cellsOf(results, name)).toMatchObject([
        { untested: true, reason: expect.stringContaining("ehmatrix setup clang-cl") },
      ]);
  },
);

describe.skipIf(NO_LIBRARY)("building libc++", () => {
  /** The real headers with one small source, so that the build takes seconds. */
  function cacheWithSource(text, from = path.join(libcxxFolder(), "source-19")) {
    const cache = otherCache();
    const to = path.join(cache, "libc++", "source-19");
    fs.mkdirSync(path.join(to, "src", "support"), { recursive: true });
    for (const part of ["include", "src/support/runtime"]) fs.symlinkSync(path.join(from, part), path.join(to, part));
    fs.writeFileSync(path.join(to, "src", "small.cpp"), text);
    return { EHMATRIX_CACHE_DIR: cache };
  }
  const cwd = () => project({ ...MATRIX, "a.cpp": SMALL, "c.cpp": "#include <stdio.h>\nint main() {}" });

  test("happens once, on first need, under parallel starts, whatever becomes of the build cache", async () => {
    const at = { cwd: cwd(), env: { ...cacheWithSource(""), EHMATRIX_CACHE_MB: "0" } };
    expect((await ehmatrix(["try", "c.cpp"], at)).stderr).not.toContain("libc++");
    const both = await Promise.all([1, 2].map(() => ehmatrix(["try", "a.cpp", "--no-cache"], at)));
    for (const { stdout } of both) expect(stdout).toContain("events [far]");
    expect(both.filter(({ stderr }) => stderr.includes("files are compiled"))).toHaveLength(1);
    await ehmatrix(["clean"], at);
    expect((await ehmatrix(["try", "a.cpp", "--no-cache"], at)).stderr).not.toContain("libc++");
  });

  test.skipIf(skipWithout(findConda()))("works on conda-forge's copy of the source too", async () => {
    const source = await fromConda(project(), new AbortController().signal);
    const { stdout, stderr } = await ehmatrix(["try", "a.cpp"], { cwd: cwd(), env: cacheWithSource("", source) });
    expect([stderr, stdout]).toEqual([expect.stringContaining("files are compiled"), expect.stringContaining("[far]")]);
  });

  test("that fails is an error once, and then the small headers serve", async () => {
    const at = { cwd: cwd(), env: cacheWithSource("#error broken") };
    const first = await ehmatrix(["try", "a.cpp"], at);
    expect([first.exitCode, first.stdout]).toEqual([1, expect.stringMatching(/could not build libc\+\+.*broken/s)]);
    expect((await ehmatrix(["try", "a.cpp"], at)).stdout).toContain("events [far]");
    expect((await ehmatrix(["setup", "clang-cl"], at)).stderr).toMatch(/libc\+\+ could not be installed.*broken/);
  });
});
