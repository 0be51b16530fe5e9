import fs from "node:fs";
import { Ajv } from "ajv";
import glob from "fast-glob";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { packagePath } from "../../../harness/core/host/files.js";
import { jsonSchemas } from "../../../harness/core/model/json-schemas.js";

const read = (file: string) => fs.readFileSync(packagePath(file), "utf8").replaceAll("\r\n", "\n");

/** What an editor would complain of. It reads YAML with types, where we read each scalar as written. */
function checker(name: string) {
  const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(read(`schemas/${name}.schema.json`)));
  return (yaml: string) => (validate(parse(yaml, { merge: true })) ? [] : validate.errors);
}

test.each(Object.entries(jsonSchemas()))("the committed %s is current; `npm run schemas` makes it so", (name, text) => {
  expect(read(`schemas/${name}`)).toBe(text);
});

test.each([
  ["case", ["cases/*/**/*.yaml", "templates/throw.yaml"]],
  ["matrix", ["matrix.yaml", "templates/matrix.yaml", ".github/matrix-*.yaml"]],
])("every %s that we ship satisfies its schema", (name, patterns) => {
  const check = checker(name);
  const files = glob.sync(patterns, { cwd: packagePath() });
  expect(files.length).toBeGreaterThan(1);
  for (const file of files) expect(check(read(file)), file).toEqual([]);
});

test.each([
  ["case", "title: t\nexpects: []"],
  ["case", "title: t\nexpect: [{ when: { not: { eh: b } }, then: x }]"],
  ["case", "outcomes: {}"],
  ["matrix", "toolchains: [{ compiler: mscv }]"],
])("the %s schema refuses %j", (name, yaml) => {
  expect(checker(name)(yaml)).not.toEqual([]);
});
