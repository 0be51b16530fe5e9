import { Command as Commander } from "commander";
import { ehmatrixVersion } from "../core/host/self.js";
import type { Command, ExitCode } from "../report/console/command.js";
import { write } from "../report/console/output.js";

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

const MATRIX = ["--matrix <file>", "the toolchains and flags (default: matrix.yaml, else the bundled one)"] as const;
const CASES = ["--cases <folder>", "the folder of cases (default: cases, else the bundled catalogue)"] as const;
const DIALECT = ["--dialect <name>", "cxx or seh (default: both in turn)"] as const;
const REPORT = ["--report <file>", "also write a report: .html, .md, .xml, .csv or .txt; may be repeated"] as const;

/** The flags that `sessionOptions` reads. */
const buildsProbes = (command: Commander) =>
  command
    .option(...MATRIX)
    .option("--only <key=value>", "only the variants that match; may be repeated; key!=value leaves out", collect)
    .option("--require <compilers>", "make it an error if one of these is absent, as in msvc,clang-cl, or all", collect)
    .option("-j, --jobs <n>", "processes at once (default: the number of cores)")
    .option("--no-cache", "neither read nor write the build cache");

/** The flags that `snippetOf` reads, and --flags. */
const takesSourceFiles = (command: Commander) =>
  command
    .option("-I, --include <folder>", "a folder of headers; may be repeated", collect)
    .option("-D, --define <name[=value]>", "a macro; may be repeated", collect)
    .option("-l, --lib <name>", "a library to link, such as user32; may be repeated", collect)
    .option("--flags <flags>", 'compiler flags, such as "/EHa /O2"; repeat it to compare alternatives', collect)
    .option("--stderr", "lines on stderr are events too")
    .option("--mask <regex>", "what matches in an event becomes *; may be repeated", collect)
    .option("--std <name>", "c11, c17, c23, c++14, c++17, c++20, c++23 or latest (default for C++: c++17)")
    .option("--timeout <seconds>", "how long the program may run (default: 10)");

/** Declares the commands and runs one. Each is loaded only when it is called, so that start-up stays quick. */
export async function runProgram(argv: string[], signal: AbortSignal): Promise<ExitCode> {
  let exitCode: ExitCode = 0;
  const program = new Commander("ehmatrix")
    .description("Compile exception probes across compilers and flags, run them, and check what really happened.")
    .version(ehmatrixVersion())
    .configureOutput({ writeErr: (text) => write(process.stderr, text) })
    .exitOverride();

  const command = <Options>(usage: string, examples: string[], load: () => Promise<{ default: Command<Options> }>) =>
    program
      .command(usage)
      .addHelpText("after", `\nExamples:\n${examples.map((example) => `  ehmatrix ${example}`).join("\n")}`)
      .action(async function (this: Commander) {
        exitCode = await (await load()).default(this.args, this.opts() as Options, signal);
      });

  buildsProbes(
    command(
      "run [cases...]",
      ["run", 'run "faults/*" --only compiler=clang-cl --only eh=a', "run faults/null-write --watch"],
      () => import("../features/run/command.js"),
    ),
  )
    .description("Build and run each case on each variant, and judge what happened")
    .option(...CASES)
    .option("--out <file>", "where to write the results", "results/latest.json")
    .option(...REPORT, collect)
    .option("--strict", "fail on new and fixed cells too")
    .option("--all", "in a large run, also show the cases that are the same everywhere")
    .option("--fail-on-untested", "fail on cells that this host could not build or run")
    .option("--repeat <n>", "run each program n times; a cell whose runs disagree is flaky", "1")
    .option("--shard <i/n>", "run only the i-th of n parts of the cases")
    .option("--reuse", "do not run a program again if it, its runtime and this host are unchanged")
    .option("--watch", "stay, and after each edit run the cells that it touches");

  takesSourceFiles(
    buildsProbes(
      command(
        "try <files...>",
        [
          "try snippet.cpp",
          "try snippet.cpp --only compiler=clang-cl",
          'try main.cpp parser.c -I include -D NDEBUG -l dbghelp --flags "/EHa /O2"',
          "try snippet.cpp --save faults/mine --out try.json",
        ],
        () => import("../features/try/command.js"),
      ),
    ),
  )
    .description("Run one C or C++ program on each variant, with no YAML, and show each distinct behaviour once")
    .option("--size", "also show the bytes of code and of exception data in each build")
    .option("--out <file>", "write the results")
    .option("--save <group/name>", "make it a case")
    .option("--cases <folder>", "where --save puts it (default: cases)")
    .option("--repeat <n>", "run each program n times; a cell whose runs disagree is flaky", "1");

  command(
    "bless <results...>",
    [
      "bless results/latest.json --dry-run",
      "bless results/latest.json --override --baseline results/baseline.json",
      "bless windows.json --override --case faults/mine --only compiler=msvc",
    ],
    () => import("../features/bless/command.js"),
  )
    .description("Write what was observed into the cases' expectations")
    .option(...CASES)
    .option("--case <pattern>", "only these cases; may be repeated", collect)
    .option("--only <key=value>", "only the variants that match; may be repeated", collect)
    .option("--override", "accept failing cells too; against a document or standard, as a known bug")
    .option("--baseline <file>", "also make this run the baseline in that file")
    .option("--dry-run", "only show what would be written");

  command("judge <results...>", ["judge results/latest.json --strict"], () => import("../features/judge/command.js"))
    .description("Judge saved observations against today's YAML, with no compiler")
    .option(...CASES)
    .option("--strict", "fail on new and fixed cells too")
    .option("--all", "in a large run, also show the cases that are the same everywhere")
    .option("--out <file>", "write the results with their new verdicts");

  command("check [cases...]", ["check", 'check "faults/*" --strict'], () => import("../features/check/command.js"))
    .description("Validate the matrix and the cases, and warn of rules that can never decide, with no compiler")
    .option(...MATRIX)
    .option(...CASES)
    .option("--strict", "fail on warnings");

  command(
    "show [words...]",
    ["show", "show destructor skipped", "show C2712", "show faults/null-write"],
    () => import("../features/show/command.js"),
  )
    .description("List or search the cases, or say what each compiler does in one of them, with no compiler")
    .option("--cases <folder>", "look only in this folder (default: cases and the bundled catalogue)")
    .option("--format <name>", "terminal, markdown or json", "terminal")
    // -fno-exceptions is a word to search for.
    .allowUnknownOption();

  command(
    "explain <what...>",
    ["explain 0xC0000409", "explain -1073741819", "explain /EHr- /EHc /EHs", "explain C2712"],
    () => import("../features/explain/command.js"),
  )
    .description("Say what an exit code, a set of flags or a diagnostic means, and which cases show it")
    .option(...CASES)
    .option("--all", "list every such case")
    // -EHa and -1073740791 are operands here.
    .allowUnknownOption();

  takesSourceFiles(
    buildsProbes(
      command(
        "repro <case>",
        [
          "repro faults/null-read --only compiler=clang-cl --only eh=a --only opt=O2",
          "repro snippet.cpp --only compiler=msvc",
          'repro parser.cpp -I include --flags "/EHa /O2" --only compiler=clang-cl --reduce',
        ],
        () => import("../features/repro/command.js"),
      ),
    ),
  )
    .description("Write a folder that shows a cell without ehmatrix, with a bug report and a Compiler Explorer link")
    .option(...CASES)
    .option("--out <folder>", "a new folder to write (default: repro-NAME)")
    .option("--reduce", "first shrink the source with C-Vise, while it keeps its bug")
    .option("--time <duration>", "stop --reduce after this long, as in 90s or 2h (default: 10m)");

  takesSourceFiles(
    buildsProbes(
      command(
        "inspect <case-or-files...>",
        [
          "inspect snippet.cpp",
          "inspect cxx/noexcept --only compiler=clang-cl --only eh=sc,a",
          'inspect snippet.cpp --flags "/EHa /O2" --keep debug',
        ],
        () => import("../features/inspect/command.js"),
      ),
    ),
  )
    .description("Show the path of each exception, and why the two closest variants behave differently")
    .option(...CASES)
    .option("--keep <folder>", "leave the objects, listings, program and debug information in a new folder")
    .option("--format <name>", "terminal or json (default: terminal)");

  command(
    "size <files...>",
    [
      "size build/compile_commands.json --from /EHsc --to /EHa",
      'size parser.cpp -I include --from "/EHsc /O2" --to "/EHa /O2" --out size.md',
    ],
    () => import("../features/size/command.js"),
  )
    .description("Compile source files or a compile_commands.json with two sets of flags, and compare the code's size")
    .requiredOption("--from <flags>", 'the flags of the old side, such as "/EHsc"')
    .requiredOption("--to <flags>", 'the flags of the new side, such as "/EHa"')
    .option("--only <key=value>", "only the compilers and levels that match; may be repeated", collect)
    .option("-I, --include <folder>", "a folder of headers; may be repeated", collect)
    .option("-D, --define <name[=value]>", "a macro; may be repeated", collect)
    .option("--std <name>", "the language standard of source files (default for C++: c++17)")
    .option(...MATRIX)
    .option("--format <name>", "terminal, markdown or json (default: by --out, else terminal)")
    .option("--out <file>", "write to a file")
    .option("-j, --jobs <n>", "compilers at once (default: the number of cores)")
    .option("--timeout <seconds>", "how long one compile may take (default: 600)");

  command(
    "setup [toolchains...]",
    ["setup", "setup clang-cl@16 mingw", "setup x86", "setup runtime"],
    () => import("../features/setup/command.js"),
  )
    .description(
      "Install the toolchains that are missing, or those that you name; `runtime` is Microsoft's DLLs for Wine",
    )
    .option(...MATRIX)
    .option("-y, --yes", "do not ask (on Windows it always asks)")
    .option("--dry-run", "only print the commands")
    .option("--if-none", "install nothing while any of the toolchains is there");

  command("doctor", ["doctor"], () => import("../features/doctor/command.js"))
    .description("List the toolchains that were found and where, and what is missing")
    .option(...MATRIX);

  command("clean", ["clean", "clean --all"], () => import("../features/clean/command.js"))
    .description("Empty the build cache")
    .option("--all", "remove the Wine prefix too");

  command(
    "generate",
    ["generate --seed 7 --count 50 --out generated"],
    () => import("../features/hunt/generate-command.js"),
  )
    .description("Write random exception programs as cases, each expecting what the language's rules say")
    .option("--seed <n>", "the same seed gives the same files", "1")
    .option("--count <n>", "how many cases", "20")
    .option(...DIALECT)
    .option("--out <folder>", "where to write them", "generated");

  buildsProbes(
    command(
      "hunt",
      ["hunt --time 10m", "hunt --seed 1 --count 200 --dialect seh --only compiler=clang-cl --only opt=O2"],
      () => import("../features/hunt/command.js"),
    ),
  )
    .description("Run random programs, and shrink each one that a compiler gets wrong to a short case")
    .option("--seed <n>", "the same seed gives the same programs (default: a new one)")
    .option("--count <n>", "how many programs (default: 100, or with --time as many as fit)")
    .option(...DIALECT)
    .option("--time <duration>", "stop after this long, as in 90s, 10m or 2h")
    .option("--out <folder>", "where to write the findings", "findings");

  command(
    "diff [results...]",
    [
      "diff results/old.json results/latest.json",
      "diff results/latest.json --from version=16 --to version=19",
      "diff results/clang-17.json results/clang-18.json results/clang-19.json",
      "diff results/latest.json --from eh=sc --to eh=a --out migration.md",
      "diff --expected --from compiler=msvc --to compiler=clang-cl",
      "diff results/latest.json --baseline results/baseline.json --fail-on regression",
    ],
    () => import("../features/diff/command.js"),
  )
    .description("Show which cells behave differently between two results files, two parts of one, or many versions")
    .option("--from <key=value>", "the variants of the old side; may be repeated", collect)
    .option("--to <key=value>", "the variants of the new side; may be repeated", collect)
    .option("--only <key=value>", "narrow both sides; may be repeated", collect)
    .option("--expected", "take a side that was not measured from the rules; with no file, use the bundled runs")
    .option("--baseline <file>", "compare the one file with this, which need not exist yet")
    .option("--fail-on <what>", "what gives exit 1: change, regression or never", "change")
    .option("--format <name>", "terminal, markdown, html or json (default: by --out, else terminal)")
    .option("--out <file>", "write to a file");

  command(
    "report <results...>",
    ["report results/latest.json --out report.html", "report results/latest.json --format markdown"],
    () => import("../features/report/command.js"),
  )
    .description("Show saved results as a table, a web page, Markdown, JUnit XML or CSV")
    .option("--format <name>", "terminal, html, markdown, junit or csv (default: by --out, else terminal)")
    .option("--out <file>", "write to a file")
    .option("--all", "in a large run, also show the cases that are the same everywhere")
    .option("--strict", "show new and fixed cells as failures");

  command(
    "merge <results...>",
    ['merge "shards/*.json" --out results/latest.json'],
    () => import("../features/merge/command.js"),
  )
    .description("Join the shards of a run, or the runs of several machines, into one results file")
    .requiredOption("--out <file>", "the file to write")
    .option(...REPORT, collect);

  command(
    "init [folder]",
    ["init", "init probes --action my-team/ehmatrix@main"],
    () => import("../features/init/command.js"),
  )
    .description("Start a project with a matrix, one case and a GitHub workflow")
    .option("--action <owner/repo@ref>", "where the workflow takes ehmatrix from (default: a placeholder)");

  await program.parseAsync(argv, { from: "user" });
  return exitCode;
}
