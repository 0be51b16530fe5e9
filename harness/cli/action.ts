// What action.yml starts. Its inputs arrive as environment variables and leave as arguments, so no shell reads them.
import { FAIL_ON } from "../core/results/diff.js";
import { tell } from "../report/console/output.js";

const input = (name: string) => process.env[`EHMATRIX_INPUT_${name.toUpperCase().replaceAll("-", "_")}`]?.trim() ?? "";

const lines = (name: string) =>
  input(name)
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

/** Joined by `=`, a value cannot be taken for another option. */
const options = (...names: string[]) => names.flatMap((name) => lines(name).map((value) => `--${name}=${value}`));

const SWITCHES = ["strict", "fail-on-untested"];

const merge = () => ["merge", ...options("out", "report"), "--", ...lines("merge")];

const run = () => [
  "run",
  ...options("matrix", "cases", "only", "require", "shard", "out", "report"),
  ...SWITCHES.filter((name) => input(name) === "true").map((name) => `--${name}`),
  "--",
  ...lines("select"),
];

const STEPS: Record<string, () => string[]> = {
  setup: () => ["setup", "--yes", "--", ...input("setup").split(/[\s,]+/)],
  run: input("merge") ? merge : run,
  audit: () => ["audit", ...lines("audit-options"), "--", ...lines("audit")],
  diff: () => ["diff", ...options("baseline", "only", "fail-on"), "--", input("out")],
};

function mistake(name: string, values: readonly string[]): string | undefined {
  if (!input(name) || values.includes(input(name))) return undefined;
  return `The input ${name} is "${input(name)}". Use one of: ${values.join(", ")}.`;
}

const step = STEPS[process.argv[2] ?? ""];
const problem = mistake("fail-on", FAIL_ON) ?? SWITCHES.map((name) => mistake(name, ["true", "false"])).find(Boolean);
if (step && !problem) {
  process.argv = [...process.argv.slice(0, 2), ...step()];
  await import("./main.js");
  // Exit 2 means that the job was not done, which no setting hides.
  if (input("fail-on") === "never" && process.exitCode === 1) process.exitCode = 0;
} else {
  tell(problem ?? "Only action.yml starts this file.");
  process.exitCode = 2;
}
