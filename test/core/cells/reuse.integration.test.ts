import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { KeptObservations } from "../../../harness/core/cells/kept-observations.js";
import { Store } from "../../../harness/core/host/store.js";
import { bless, diff, merge, run as runInProcess } from "../../../harness/index.js";
import { ownBuildCache, PORTABLE, pathFor, RUNNERS } from "../../helpers/processes.js";
import {
  casesOf,
  cellsOf,
  makeFolder,
  matrixOf,
  project,
  readJson,
  removeFolder,
  run,
  write,
} from "../../helpers/project.js";
import { CL, NATIVE, ON_WINDOWS } from "../../helpers/toolchains.js";

type Outcome = Awaited<ReturnType<typeof run>>;

const cannotReuse = process.platform === "darwin";
const reusedIn = ({ results }) => results.cells.filter(({ reused }) => reused).map((cell) => cell.case);

describe.each(RUNNERS)("on the $runner runner", ({ missing, entry, toolchain }) => {
  describe.skipIf(missing || cannotReuse)("--reuse", () => {
    const folder = makeFolder();
    afterAll(() => removeFolder(folder));
    const timesRun = (name) => fs.statSync(path.join(folder, name)).size;
    /** Each run adds a byte to a file, and `runs` is then their number. */
    const counting = (name, rest) => `${PORTABLE}int main(void) {
      FILE *file = fopen(${pathFor(toolchain, path.join(folder, name))}, "ab");
      fputc('x', file); fseek(file, 0, SEEK_END); long runs = ftell(file); fclose(file); ${rest} }`;
    const steady = counting("steady", 'puts("line 12"); fputs("aside\\n", stderr);');
    const flaky = counting("flaky", "return runs == 2;");
    let plain: Outcome;
    let reusing: Outcome;

    beforeAll(async () => {
      const probes = { "steady.c": steady, "flaky.c": flaky, "wrong.c": "int main(void) { return x; }" };
      write(folder, { "matrix.yaml": matrixOf(entry), ...casesOf(probes) });
      plain = await run(folder);
      reusing = await run(folder, ["--reuse"]);
    });

    test("runs no program that an ordinary run has run, marks the cells and says how many", () => {
      expect(reusedIn(plain)).toEqual([]);
      expect(reusedIn(reusing)).toEqual(["t/flaky", "t/steady"]);
      expect(timesRun("steady")).toBe(1);
      expect(reusing.stdout).toContain("Reused from an earlier run, so not run again: 2 cells.");
      expect(reusing.results.cells.map(({ reused: _, ...cell }) => cell)).toEqual(plain.results.cells);
    });

    test("is no change to diff, merge or a baseline", async () => {
      expect(diff(plain.results, reusing.results).changes).toEqual([]);
      expect(merge([reusing.results, plain.results]).cells).toEqual(plain.results.cells);
      const copy = project();
      fs.cpSync(path.join(folder, "cases"), path.join(copy, "cases"), { recursive: true });
      const [cases, baseline] = [path.join(copy, "cases"), path.join(copy, "baseline.json")];
      await bless(plain.results, { cases, baseline });
      const { cells } = readJson(baseline);
      fs.rmSync(baseline);
      await bless(reusing.results, { cases, baseline });
      expect(readJson(baseline).cells).toEqual(cells);
    });

    test("is turned off by --repeat, and what that finds flaky is never reused", async () => {
      const repeating = await run(folder, ["--reuse", "--repeat", "2"]);
      expect(repeating.stderr).toContain("Nothing is reused, because --repeat runs every program.");
      expect(cellsOf(repeating.results, "flaky")[0].verdict).toBe("flaky");
      expect(timesRun("steady")).toBe(3);
      expect(reusedIn(await run(folder, ["--reuse"]))).toEqual(["t/steady"]);
      expect(timesRun("flaky")).toBe(4);
    });

    test("goes by the program and by all that the case says about running it, and judges by today's rules", async () => {
      write(
        folder,
        casesOf({
          "steady.c": [steady, "outcomes: { other: { exit: 1 } }\nexpect: [{ then: other }]"],
          "masked.c": [steady, "mask: '\\d+'"],
          "merged.c": [steady, "stderr: events"],
          "hasty.c": [steady, "timeout: 9"],
          "edited.c": steady.replace("line 12", "line 13"),
        }),
      );
      const outcome = await run(folder, ["--reuse"]);
      const eventsOf = (name) => cellsOf(outcome.results, name)[0].observed.events;
      expect(reusedIn(outcome)).toEqual(["t/steady"]);
      expect(cellsOf(outcome.results, "steady")[0].verdict).toBe("fail");
      expect(["masked", "merged", "edited"].map(eventsOf)).toEqual([["line *"], ["line 12", "aside"], ["line 13"]]);
    });
  });
});

test.skipIf(CL.missing || ON_WINDOWS)("Wine is not started when nothing needs to run", async () => {
  const folder = project({ "matrix.yaml": matrixOf(CL.entry), ...casesOf({ "a.c": "int main(void) { return 7; }" }) });
  const env = ownBuildCache(folder);
  await run(folder, [], env);
  // Starting Wine would make this folder again.
  const wine = path.join(env.EHMATRIX_CACHE_DIR, "wine");
  fs.unlinkSync(wine);
  expect(reusedIn(await run(folder, ["--reuse"], env))).toEqual(["t/a"]);
  expect(fs.existsSync(wine)).toBe(false);
});

test.skipIf(NATIVE.missing || process.platform !== "linux")(
  "a library behind an rpath is not taken on trust",
  async () => {
    const folder = project(casesOf({ "a.c": "int answer(void);\nint main(void) { return answer(); }" }));
    const flags = `-Wl,--no-as-needed -L${folder}/lib -Wl,-rpath,${folder}/lib -lanswer`;
    write(folder, { "matrix.yaml": matrixOf({ ...NATIVE.entry, flags: [flags] }), "lib/empty": "" });
    const codeWith = async (answer) => {
      const argv = ["-shared", "-fPIC", "-xc", "-", "-o", `${folder}/lib/libanswer.so`];
      execFileSync(NATIVE.toolchain.paths.compiler, argv, { input: `int answer(void) { return ${answer}; }` });
      const options = { cases: `${folder}/cases`, matrix: `${folder}/matrix.yaml`, reuse: true };
      return (await runInProcess(options)).cells[0].observed.code;
    };
    expect([await codeWith(1), await codeWith(2)]).toEqual([1, 2]);
  },
);

describe.skipIf(NATIVE.missing || cannotReuse)("a kept observation", () => {
  const exit = (code) => ({ kind: "exit", code, events: [] });
  const files = [{ name: "probe.exe", hash: "1", bytes: Buffer.from("MZ") }];

  function setUp() {
    const folder = project({ "runtime/ucrtbase.dll": "1", "path/libgcc.dll": "1", "searched/libstdc++.so.6": "1" });
    const toolchain = {
      ...NATIVE.toolchain,
      runtime: { version: "14", dlls: [path.join(folder, "runtime/ucrtbase.dll")] },
      runPath: [path.join(folder, "path")],
    };
    vi.stubEnv("LD_LIBRARY_PATH", path.join(folder, "searched"));
    onTestFinished(() => void vi.unstubAllEnvs());
    onTestFinished(() => void vi.restoreAllMocks());
    const look = () => new KeptObservations(new Store(path.join(folder, "store"))).of(toolchain, files, {});
    look().keep([exit(0)]);
    expect(look().reusable).toEqual(exit(0));
    return { folder, look };
  }

  const CHANGES = {
    "a DLL of the runtime": (folder) => write(folder, { "runtime/ucrtbase.dll": "22" }),
    "a DLL of the toolchain": (folder) => write(folder, { "path/libgcc.dll": "22" }),
    "a new DLL on the path": (folder) => write(folder, { "path/vcruntime140.dll": "1" }),
    "the system's release": () => vi.spyOn(os, "release").mockReturnValue("99"),
    "the machine": () => vi.spyOn(os, "hostname").mockReturnValue("another"),
    "a restart": () => vi.spyOn(os, "uptime").mockReturnValue(os.uptime() - 100),
    "the environment": () => vi.stubEnv(ON_WINDOWS ? "USERNAME" : "PATH", "other"),
    ...(!ON_WINDOWS && {
      "a library in LD_LIBRARY_PATH": (folder) => write(folder, { "searched/libstdc++.so.6": "22" }),
    }),
  };

  test("does not outlast a change in the toolset's own DLLs", () => {
    const folder = project({ "vcruntime140.dll": "1" });
    const toolchain = { ...NATIVE.toolchain, redistributable: [path.join(folder, "vcruntime140.dll")] };
    const look = () => new KeptObservations(new Store(path.join(folder, "store"))).of(toolchain, files, {});
    look().keep([exit(0)]);
    expect(look().reusable).toEqual(exit(0));
    write(folder, { "vcruntime140.dll": "22" });
    expect(look().reusable).toBeUndefined();
  });

  test.each(Object.keys(CHANGES))("does not outlast a change: %s", (name) => {
    const { folder, look } = setUp();
    CHANGES[name](folder);
    expect(look().reusable).toBeUndefined();
  });

  test.each([
    ["a timeout", [{ kind: "timeout", events: [] }]],
    ["an error", []],
  ])("is not reused after %s, until the program has ended as before", (_, distinct) => {
    const { look } = setUp();
    look().keep(distinct);
    expect(look().reusable).toBeUndefined();
    look().keep([exit(0)]);
    expect(look().reusable).toEqual(exit(0));
  });

  test("is never reused once two runs have disagreed", () => {
    const { look } = setUp();
    for (const code of [1, 1, 0]) {
      look().keep([exit(code)]);
      expect(look().reusable).toBeUndefined();
    }
  });
});
