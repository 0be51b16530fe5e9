// Takes results that were measured on Windows into the stored runs. It needs no compiler.
import path from "node:path";
import { InputError } from "../harness/core/host/errors.ts";
import { readParts } from "../harness/core/options/result-files.ts";
import { mergeResults } from "../harness/core/results/merge.ts";
import { writeResults } from "../harness/core/results/write.ts";
import { visible } from "../harness/core/util/text.ts";
import { describeWindowsRuns } from "../harness/report/windows-runs.ts";
import { planImport } from "./import-plan.js";
import { publish, RESULTS } from "./stored-runs.js";
import { answers, contradictions } from "./windows-findings.js";

function print(heading, lines) {
  console.log(
    [`${heading}${lines.length > 0 ? "" : " none"}`, ...lines.map((line) => `  ${visible(line)}`), ""].join("\n"),
  );
}

async function main(operands) {
  if (operands.length === 0 || operands.some((word) => word.startsWith("-"))) {
    const fix = "Give the latest.json of each results-windows-* artifact of the workflow, or of a run on Windows.";
    throw new InputError({ problem: "usage: npm run import FILE...", fix });
  }
  const { files, leftOut } = planImport(readParts(operands), path.join(RESULTS, "windows"));
  for (const { target, results } of files) await writeResults(target, results);
  await publish();

  const merged = mergeResults(files);
  const expects = ({ then, known }) => (known ? `the known bug ${known.bug}` : then.join(" or "));
  print("Stored in results/windows:", describeWindowsRuns(merged.variants));
  print("Left out:", leftOut);
  print(
    "Rules that the measurements contradict:",
    contradictions(merged).map(
      ({ stored, rule, seen }) => `cases/${stored.file}:${rule.line} expects ${expects(rule)}. On ${seen}`,
    ),
  );
  print(
    "Cells without a rule that now have an answer:",
    answers(merged).map(({ stored, seen }) => `${stored.id} on ${seen}`),
  );
  console.log("cases/measured.json and docs/findings.md are up to date.");
  console.log("Check what README.md and docs/windows.md say has been tested.");
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`${error.message}\nNothing was stored.`);
  process.exitCode = 2;
}
