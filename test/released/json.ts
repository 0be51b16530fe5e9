import { expect } from "vitest";
import * as today from "../../harness/index.js";
import { project, readJson } from "../helpers/project.js";
import { SECOND } from "./release.js";

const cases = SECOND.at("cases");
const results = (name) => SECOND.at("results", `${name}.json`);
const clangCl = (version) => results(`clang-cl-${version}-wine`);
const ORDINARY = "variant!=clang-cl-22.1.8_x64_EHsc+MDd_O2_wine-ucrt_Wine-8.0";
const diffJson = async (api, options) => JSON.parse((await api.reportDiff({ ...options, format: "json" })).text);
const showJson = async (api, words) => JSON.parse((await api.show(words, { cases, format: "json" })).text);

/**
 * What was asked of release 5be78ab, whose answers are in its folder json/.
 * The keys that are `free` keep their type but may change their value: they hold paths, sentences or bundled runs.
 */
export const QUESTIONS = {
  diff: { ask: (api) => diffJson(api, { older: clangCl(16), newer: clangCl(22) }) },
  "diff-flags": {
    ask: (api) => api.diff(clangCl(22), clangCl(22), { from: ["eh=sc"], to: ["eh=a"], only: [ORDINARY] }),
  },
  "diff-releases": {
    ask: (api) => diffJson(api, { newer: [16, 19, 22].map(clangCl) }),
    free: ["unchanged", "notCompared"],
  },
  "diff-expected": {
    ask: (api) =>
      diffJson(api, { newer: clangCl(16), expected: true, from: ["compiler=msvc"], to: ["compiler=clang-cl"] }),
    free: ["changes", "unchanged", "notCompared"],
  },
  "show-list": { ask: (api) => showJson(api, ["mine/"]) },
  "show-case": {
    ask: (api) => showJson(api, ["cxx/noexcept"]),
    free: ["expected", "measured", "variants", "releases"],
  },
  explain: { ask: (api) => api.explain(["0xC0000409"], { cases }), free: ["title", "details", "cases"] },
  check: {
    ask: (api) => api.check({ cases, matrix: SECOND.at("matrix.yaml"), select: ["mine"] }),
    free: ["matrix", "folder"],
  },
  bless: {
    ask: (api) => api.bless(results("every-verdict"), { cases, dryRun: true }),
    free: ["file", "added"],
  },
  generate: { ask: (api) => api.generate({ seed: 7, count: 2, out: project() }), free: ["folder"] },
  init: { ask: (api) => api.init(project()), free: ["files"] },
};

/** Those that build, each with the one entry of its matrix. */
export const BUILDING_QUESTIONS = {
  size: {
    entry: { compiler: "clang-cl", version: "19", opt: "O2" },
    ask: async (api, matrix) => {
      const files = [SECOND.at("programs", "guarded.cpp"), SECOND.at("programs", "broken.cpp")];
      return JSON.parse(api.reportSize(await api.size(files, { matrix, from: "/EHsc", to: "/EHa" }), "json"));
    },
    free: ["file", "notes", "error", "message"],
  },
  inspect: {
    entry: { compiler: "clang-cl", version: "19", opt: "O0", flags: ["/EHsc", "/EHa"] },
    ask: async (api, matrix) =>
      JSON.parse(api.reportInspection(await api.inspect(SECOND.at("programs", "guarded.cpp"), { matrix }), "json")),
    free: ["case", "stack", "lines", "notes"],
  },
};

/** Every path into the value, with the type that is found there. */
function typesIn(value, at = ""): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => typesIn(item, `${at}[]`));
  if (value === null) return [];
  if (typeof value !== "object") return [`${at}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) => typesIn(inner, `${at}.${key}`));
}

/** Today's answer may have more keys than the release's, and nothing less. */
export async function expectReleasedJson(name, { ask, free = [] }, matrix?) {
  const released = readJson(SECOND.at("json", `${name}.json`));
  const answer = JSON.parse(JSON.stringify(await ask(today, matrix)));
  const types = new Set(typesIn(answer));
  expect(typesIn(released).filter((type) => !types.has(type))).toEqual([]);
  const fixed = JSON.stringify(released, (key, value) => (free.includes(key) ? undefined : value));
  expect(answer).toMatchObject(JSON.parse(fixed));
}
