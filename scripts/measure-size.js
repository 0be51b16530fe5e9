// Measures the figures of "What /EHa costs in size" in docs/findings.md, and prints its rows. For Debian with Wine.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import path from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { findCompiler } from "../harness/core/database/database-compilers.ts";
import { sumMetrics, totalBytes } from "../harness/core/model/metrics.ts";
import { DiscoveryCache } from "../harness/core/toolchains/discovery/cache.ts";
import { readResults, run } from "../harness/index.ts";
import { unpackFromApt } from "../harness/wine/setup/apt-source.ts";
import { installPackages, root } from "./shared.js";
import "../harness/wine/index.ts";

const USAGE = `Usage: npm run measure:size -- catalogue [RESULTS]   from a results file, or else from a new run
       npm run measure:size -- library [--against-build]  the option also builds with ninja, and compares
                                                               the time, and each file's figures with llvm-size's`;

const VERSION = "19";
const COMPILER = `clang-cl-${VERSION}`;
const MODELS = ["s", "sc", "a"];
const LEVELS = ["O0", "O2"];

const options = { "against-build": { type: "boolean" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

/** `totals` has metrics by level and then by model. */
function printRows(name, totals) {
  const change = (from, to) => `${to < from ? "" : "+"}${((100 * (to - from)) / from).toFixed(1)}%`;
  const measures = { code: ({ code }) => code, "exception data": ({ eh }) => eh, total: totalBytes };
  console.log("| Code | Level | Bytes of | /EHsc | /EHs | /EHa |\n| --- | --- | --- | ---: | ---: | ---: |");
  for (const level of LEVELS) {
    for (const [measure, bytesOf] of Object.entries(measures)) {
      const [s, sc, a] = MODELS.map((model) => bytesOf(totals[level][model]));
      console.log(
        `| ${name} | ${level} | ${measure} | ${sc.toLocaleString("en-US")} | ${change(sc, s)} | ${change(sc, a)} |`,
      );
    }
  }
}

async function catalogue(work, file) {
  const matrix = path.join(work, "matrix.yaml");
  const entry = { compiler: "clang-cl", version: VERSION, flags: MODELS.map((model) => `/EH${model}`), opt: LEVELS };
  writeFileSync(matrix, JSON.stringify({ toolchains: [{ ...entry, required: true }] }));
  const { variants, cases, cells } = file ? readResults(file) : await run({ matrix, cases: path.join(root, "cases") });
  const metricsOf = (id, level, model) => {
    const fits = ({ compiler, version, arch, opt, flags }) =>
      isDeepStrictEqual(
        [compiler, version.split(".")[0], arch, opt, flags],
        ["clang-cl", VERSION, "x64", level, [`/EH${model}`]],
      );
    const ids = variants.filter(fits).map((variant) => variant.id);
    return cells.find((cell) => cell.case === id && ids.includes(cell.variant) && cell.metrics)?.metrics;
  };
  const whole = cases.filter(
    ({ id, ownVariants }) =>
      !ownVariants && LEVELS.every((level) => MODELS.every((model) => metricsOf(id, level, model))),
  );
  if (whole.length === 0) throw new Error(`no case has metrics on all six variants of clang-cl ${VERSION}`);
  const ofLevel = (level) =>
    MODELS.map((model) => [model, sumMetrics(whole.map(({ id }) => metricsOf(id, level, model)))]);
  printRows("The catalogue", Object.fromEntries(LEVELS.map((level) => [level, Object.fromEntries(ofLevel(level))])));
  console.log(`\nThe figures cover ${whole.length} of ${cases.length} cases.`);
}

/** What a command prints, and the seconds that it and all its processes take. */
function timed(program, args, more) {
  const cpu = () => {
    const fields = readFileSync("/proc/self/stat", "utf8").split(") ").at(-1).split(" ");
    return (Number(fields[13]) + Number(fields[14])) / 100;
  };
  const [cpuBefore, started] = [cpu(), Date.now()];
  const stdout = execFileSync(program, args, {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    stdio: ["ignore", "pipe", "inherit"],
    ...more,
  });
  return { stdout, cpu: cpu() - cpuBefore, wall: (Date.now() - started) / 1000 };
}

function llvmMetrics(object) {
  const rows = [...execFileSync("llvm-size", ["-A", object], { encoding: "utf8" }).matchAll(/^(\.\S+) +(\d+)/gm)];
  const sum = (pattern) => rows.reduce((total, [, name, size]) => total + (pattern.test(name) ? Number(size) : 0), 0);
  return { code: sum(/^\.text/), eh: sum(/^\.[px]data/), data: sum(/^\.(?!text|[px]data|drectve|llvm|debug)/) };
}

async function compareWithBuild(work, measured) {
  installPackages({ llvm: "/usr/bin/llvm-size" });
  const build = path.join(work, "build");
  const entries = JSON.parse(readFileSync(path.join(build, "compile_commands.json"), "utf8"));
  const objects = entries.map(({ command }) => /\/Fo(\S+)/.exec(command)[1]);
  const { headers } = await findCompiler(COMPILER, work, "cl", new DiscoveryCache());
  const CL = headers.args["c++"].map((word) => `"${word}"`).join(" ");
  const rules = readFileSync(path.join(build, "build.ninja"), "utf8");
  const builds = Object.entries({ before: "/EHsc", after: "/EHa" }).map(([side, flag]) => {
    execFileSync("ninja", ["-t", "clean"], { cwd: build });
    writeFileSync(path.join(build, "build.ninja"), rules.replaceAll("/EHsc", flag));
    const env = { ...process.env, CL };
    const times = timed("ninja", [`-j${availableParallelism()}`, ...objects], { cwd: build, env });
    const agrees = (object, index) =>
      isDeepStrictEqual(llvmMetrics(path.join(build, object)), measured.files[index][side]);
    const agreeing = objects.filter(agrees).length;
    console.log(`With ${flag}, ${agreeing} of ${objects.length} files agree with llvm-size.`);
    if (agreeing < objects.length) process.exitCode = 1;
    return times;
  });
  for (const clock of ["wall", "cpu"]) {
    const both = builds[0][clock] + builds[1][clock];
    console.log(
      `${clock}: size ${measured[clock].toFixed(1)} s, two builds ${both.toFixed(1)} s, ratio ${(measured[clock] / both).toFixed(2)}`,
    );
  }
}

async function library(work) {
  installPackages({ cmake: "/usr/bin/cmake", "ninja-build": "/usr/bin/ninja" });
  await unpackFromApt(
    { source: "yaml-cpp", binary: "libyaml-cpp-dev", members: ["*"] },
    work,
    new AbortController().signal,
  );
  const settings = [
    ...["CMAKE_SYSTEM_NAME=Windows", "CMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY", "CMAKE_BUILD_TYPE=Release"],
    ...[`CMAKE_CXX_COMPILER=${COMPILER}`, "CMAKE_EXPORT_COMPILE_COMMANDS=ON"],
    ...["YAML_CPP_BUILD_TESTS=OFF", "YAML_CPP_BUILD_TOOLS=OFF"],
  ];
  execFileSync("cmake", ["-G", "Ninja", "-B", "build", ...settings.map((setting) => `-D${setting}`)], { cwd: work });
  // A file that fails makes `size` exit with 1, which ends this script. So all the totals cover the same files.
  const compare = (from, to) => {
    const args = [
      path.join(root, "dist", "cli", "main.js"),
      "size",
      "build",
      "--from",
      from,
      "--to",
      to,
      "--format",
      "json",
    ];
    const { stdout, ...times } = timed(process.execPath, args, { cwd: work });
    return { ...JSON.parse(stdout).comparisons[0], ...times };
  };
  const optimised = compare("/EHsc", "/EHa");
  if (values["against-build"]) await compareWithBuild(work, optimised);
  const [plain, ehs] = [compare("/EHsc /Od", "/EHa /Od"), compare("/EHs /Od", "/EHs")];
  printRows("yaml-cpp", {
    O0: { s: ehs.before, sc: plain.before, a: plain.after },
    O2: { s: ehs.after, sc: optimised.before, a: optimised.after },
  });
  console.log(`\nThe figures cover ${optimised.files.length} files, with clang-cl ${optimised.version}.`);
}

const [subject, file] = positionals;
if (subject !== "catalogue" && subject !== "library") {
  console.error(USAGE);
  process.exit(2);
}
const work = mkdtempSync(path.join(tmpdir(), "ehmatrix-size-"));
try {
  await { catalogue, library }[subject](work, file);
} finally {
  rmSync(work, { recursive: true, force: true });
}
