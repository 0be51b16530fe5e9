import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import * as api from "../../harness/index.js";
import { ehmatrix, project, ROOT } from "../helpers/project.js";
import { FIRST, RELEASES, SECOND } from "./release.js";

test.each(RELEASES)("the API keeps the exports of $name", ({ pinned }) => {
  const kinds = Object.fromEntries(Object.entries(api).map(([name, value]) => [name, typeof value]));
  expect(kinds).toMatchObject(pinned.exports);
});

test("the action keeps its inputs, their defaults, and its outputs", () => {
  const { inputs, outputs } = parse(fs.readFileSync(path.join(ROOT, "action.yml"), "utf8"));
  const defaults = Object.fromEntries(Object.keys(inputs).map((name) => [name, inputs[name].default ?? null]));
  expect(defaults).toMatchObject(SECOND.pinned.action.inputs);
  expect(Object.keys(outputs)).toEqual(expect.arrayContaining(SECOND.pinned.action.outputs));
});

const COMMANDS = new Set(RELEASES.flatMap(({ pinned }) => Object.keys(pinned.flags)));

test.each([...COMMANDS])("%s keeps its flags", async (command) => {
  const flags = RELEASES.flatMap(({ pinned }) => pinned.flags[command] ?? []);
  const { stdout } = await ehmatrix([command, "--help"]);
  const listed = [...stdout.matchAll(/^ {2}(-\S+(?: --\S+)?(?: <[^>]+>)?)/gm)];
  expect(stdout).toContain(`ehmatrix ${command}`);
  expect(listed.map(([, flag]) => flag.replace(/<[^>]+>/, "<>"))).toEqual(expect.arrayContaining(flags));
});

describe("exit codes", () => {
  const [old, newer] = ["clang-cl-16-wine.json", "clang-cl-22-wine-ms-runtime.json"].map((name) =>
    FIRST.at("results", name),
  );
  const cases = ["--cases", FIRST.at("cases")];
  const [series, mixed] = ["clang-cl-*.json", "every-verdict.json"].map((name) => SECOND.at("results", name));
  const laterCases = ["--cases", SECOND.at("cases")];
  test.each([
    [0, "check", ...cases, "--matrix", FIRST.at("matrix.yaml")],
    [0, "judge", old, ...cases, "--strict"],
    [0, "diff", old, old],
    [1, "diff", old, newer],
    [1, "diff", old, newer, "--fail-on", "regression"],
    [0, "diff", old, newer, "--fail-on", "never"],
    [0, "merge", old, newer, "--out", "both.json"],
    [0, "report", old, "--format", "csv"],
    [0, "explain", "0xC0000409"],
    [2, "run", "--only", "compiler=none"],
    [2, "report", "absent.json"],
    [2, "no-such-command"],
    [0, "check", ...laterCases, "--matrix", SECOND.at("matrix.yaml"), "--strict"],
    [1, "judge", mixed, ...laterCases],
    [1, "bless", mixed, ...laterCases, "--dry-run"],
    [1, "diff", series],
    [0, "diff", mixed, "--baseline", "absent.json"],
    [2, "merge", SECOND.at("results", "others-shard.json"), "--out", "whole.json"],
    [0, "show", "cxx/noexcept", ...laterCases],
    [1, "show", "qqqqqq", ...laterCases],
    [2, "size", "absent.cpp", "--from", "/EHsc", "--to", "/EHa"],
    [2, "inspect", "absent.cpp"],
  ])("%i for %s (%#)", async (exitCode, ...args) => {
    expect(await ehmatrix(args, { cwd: project() })).toMatchObject({ exitCode });
  });
});
