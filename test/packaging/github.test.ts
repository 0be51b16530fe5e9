import fs from "node:fs";
import path from "node:path";
import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import which from "which";
import { packagePath } from "../../harness/core/host/files.js";
import { readResults } from "../../harness/core/results/read.js";
import { commandsIn } from "../helpers/github-log.js";
import { ehmatrix, matrixOf, write } from "../helpers/project.js";
import { copyCheckout, outsideFolder } from "./checkout.js";
import { type Action, type Job, type Machine, readYaml, runSteps } from "./runner.js";

const root = outsideFolder();
const action = path.join(root, "action");
const ours = readYaml<{ jobs: Record<"shard" | "compare", Job> }>(packagePath(".github", "workflows", "ci.yml"));

beforeAll(() => copyCheckout(action));

const init = (folder: string, ...args: string[]) => ehmatrix(["init", folder, ...args]);

async function started(name: string): Promise<Machine> {
  const temp = path.join(root, name);
  await init(path.join(temp, "workspace"));
  return { workspace: path.join(temp, "workspace"), action, temp };
}

function edit(file: string, from: string, to: string): void {
  const text = fs.readFileSync(file, "utf8");
  expect(text).toContain(from);
  fs.writeFileSync(file, text.replace(from, to));
}

describe.skipIf(!which.sync("actionlint", { nothrow: true }) && process.env.CI !== "true")("actionlint", () => {
  test("passes our workflow, with the inputs of our action", async () => {
    expect(await execa("actionlint", { cwd: packagePath(), reject: false })).toMatchObject({ stdout: "", exitCode: 0 });
  });

  test.each([[[]], [["--action", "team/ehmatrix@v1"]]])("passes the workflow that init %j writes", async (args) => {
    const folder = path.join(root, `lint${args.length}`);
    await init(folder, ...args);
    const linted = await execa("actionlint", [".github/workflows/ehmatrix.yml"], { cwd: folder, reject: false });
    expect(linted).toMatchObject({ stdout: "", exitCode: 0 });
  });
});

test.each([".github/workflows/ci.yml", "templates/workflow.yml"])(
  "%s runs once for a pull request, and each job has a time limit and its own Node",
  (file) => {
    const { on, concurrency, jobs } = readYaml(packagePath(file));
    expect(on.push.branches).toContain("main");
    expect(concurrency).toMatchObject({ group: expect.stringContaining("pull_request"), "cancel-in-progress": true });
    for (const job of Object.values(jobs)) {
      expect(job["timeout-minutes"]).toBeGreaterThan(0);
      expect(job.container?.image ?? job.steps.map(({ uses }) => uses).join()).toMatch(/^node:\d|setup-node/);
    }
  },
);

test("no script of the action holds an expression, and every input is used", () => {
  const { inputs, runs } = readYaml<Action>(packagePath("action.yml"));
  expect(runs.steps.filter((step) => step.run?.includes("${{"))).toEqual([]);
  for (const name of Object.keys(inputs)) expect(JSON.stringify(runs)).toContain(`inputs.${name} }}`);
});

// These play Linux runners. The Windows legs are played as far as their demand for MSVC.
describe.skipIf(process.platform !== "linux")("on a stand-in runner", () => {
  const use = (machine: Machine, inputs: Record<string, string>) =>
    runSteps([{ uses: "team/ehmatrix@v1", with: { only: "compiler=gcc", ...inputs } }], machine);

  test("the action passes with no baseline, goes red on a change, and stays red until it is accepted", async () => {
    const machine = await started("baseline");
    const at = (file: string) => path.join(machine.workspace, file);
    const inputs = { baseline: "results/baseline.json", artifact: "out" };

    const first = await use(machine, inputs);
    expect(first, first.log).toMatchObject({
      failed: false,
      outputs: { results: "results/latest.json", cells: "2", pass: "2", changes: "" },
    });
    expect(first.summary).toMatch(
      /example\/throw \|.* unwinds[\s\S]*copy results\/latest.json to results\/baseline.json/,
    );
    fs.cpSync(at("results/latest.json"), at("results/baseline.json"));
    expect(await use(machine, inputs)).toMatchObject({ failed: false, outputs: { changes: "0" } });

    edit(at("cases/example/throw.cpp"), '"caught"', '"handled"');
    const broken = await use(machine, { ...inputs, artifact: "broken" });
    expect(broken).toMatchObject({
      failed: true,
      outputs: { fail: "2", failing: "2", changes: "2", regressions: "2" },
    });
    expect(broken.summary).toMatch(/FAIL example\/throw[\s\S]*REGRESSION/);
    const place = { name: "error", properties: { file: "cases/example/throw.yaml", line: "7" } };
    expect(commandsIn(broken.log)).toMatchObject([place, place]);
    expect(fs.readdirSync(path.join(machine.temp, "artifacts", "broken")).sort()).toEqual([
      "latest.html",
      "latest.json",
    ]);
    expect(await use(machine, { ...inputs, "fail-on": "never" })).toMatchObject({
      failed: false,
      outputs: { fail: "2" },
    });

    edit(at("cases/example/throw.yaml"), "caught", "handled");
    expect(await use(machine, inputs)).toMatchObject({
      failed: true,
      outputs: { fail: "0", changes: "2", regressions: "0" },
    });
    expect(await use(machine, { ...inputs, "fail-on": "regression" })).toMatchObject({ failed: false });
    fs.cpSync(at("results/latest.json"), at("results/baseline.json"));
    expect(await use(machine, inputs)).toMatchObject({ failed: false });
  });

  test("an input is text and never code, and a bad one fails the job even with fail-on never", async () => {
    const machine = await started("inputs");
    const name = 'a b"; $(touch ran) `touch ran` &';
    fs.renameSync(path.join(machine.workspace, "cases"), path.join(machine.workspace, name));
    const odd = await use(machine, {
      cases: name,
      out: `${name}.json`,
      select: "example/*\n",
      only: "compiler=gcc\nopt=O2",
    });
    expect(odd, odd.log).toMatchObject({ failed: false, outputs: { results: `${name}.json`, cells: "1" } });
    expect(fs.readdirSync(machine.workspace)).not.toContain("ran");
    expect(await use(machine, { cases: name, select: "--help", "fail-on": "never" })).toMatchObject({ failed: true });
    expect((await use(machine, { "fail-on": "sometimes" })).log).toContain("Use one of: change, regression, never.");
  });

  test("the workflow that init writes passes, and fails for a missing compiler or an untested cell", async () => {
    const machine = await started("init");
    const { jobs } = readYaml<{ jobs: { matrix: Job } }>(machine.workspace, ".github", "workflows", "ehmatrix.yml");
    const beside = (...more: object[]) => {
      write(machine.workspace, { "matrix.yaml": matrixOf({ compiler: "msvc" }, { compiler: "gcc" }, ...more) });
      return runSteps(jobs.matrix.steps, machine);
    };
    expect(await beside()).toMatchObject({ failed: false, outputs: { pass: "1", untested: "0" } });
    expect(await beside({ compiler: "mingw", version: "1" })).toMatchObject({
      failed: true,
      log: expect.stringMatching(/mingw 1 is required/),
    });
    expect(await beside({ compiler: "gcc", arch: "arm64" })).toMatchObject({
      failed: true,
      outputs: { pass: "1", untested: "1", failing: "1" },
    });
  });

  test("our workflow runs its shards, merges them, uploads the report and asks for a baseline", async () => {
    const machine = { workspace: action, action, temp: path.join(root, "ours") };
    fs.mkdirSync(machine.temp);
    // Two cases are enough to fill two shards.
    const kept = /^(cxx|faults)$|^faults.null-write\.|^cxx.uncaught\./;
    for (const file of fs.readdirSync(path.join(action, "cases"), { recursive: true, encoding: "utf8" })) {
      if (!kept.test(file)) fs.rmSync(path.join(action, "cases", file), { recursive: true, force: true });
    }
    const { include = [], shard: shards = [] } = ours.jobs.shard.strategy?.matrix ?? {};
    for (const leg of include.filter(({ os }) => os?.startsWith("windows"))) {
      const job = await runSteps(ours.jobs.shard.steps, machine, { ...leg, shard: "1" });
      expect(job).toMatchObject({ failed: true, log: expect.stringMatching(/msvc.*required/) });
    }

    const ubuntu = include.find(({ os }) => os === "ubuntu-latest") ?? {};
    for (const [done, shard] of shards.entries()) {
      if (done > 0) {
        const early = await runSteps(ours.jobs.compare.steps, machine, ubuntu);
        expect(early).toMatchObject({
          failed: true,
          log: expect.stringContaining(`shard ${shard}/${shards.length} of`),
        });
      }
      const job = await runSteps(ours.jobs.shard.steps, machine, { ...ubuntu, shard: String(shard) });
      expect(job.failed, job.log).toBe(false);
      fs.rmSync(path.join(action, "shards"), { recursive: true });
    }
    const compared = await runSteps(ours.jobs.compare.steps, machine, ubuntu);
    expect(compared.failed, compared.log).toBe(false);
    expect(compared.summary).toMatch(
      /cxx\/uncaught[\s\S]*faults\/null-write[\s\S]*results\/baseline-ubuntu-latest\.json/,
    );
    const uploaded = path.join(machine.temp, "artifacts", "results-ubuntu-latest");
    expect(fs.readdirSync(uploaded).sort()).toEqual(["latest.html", "latest.json"]);
    expect(readResults(path.join(uploaded, "latest.json")).cells).toHaveLength(Number(compared.outputs.cells));
  });
});
