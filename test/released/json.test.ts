import { expect, test } from "vitest";
import { expectReleasedJson, QUESTIONS } from "./json.js";

test.each(Object.keys(QUESTIONS))("the JSON of %s keeps its keys and their meaning", (name) =>
  expectReleasedJson(name, QUESTIONS[name]),
);

test("a change of a value is noticed, and so is the loss of a key whose value may change", async () => {
  const altered = (name, change) => {
    const ask = async (api) => change(await QUESTIONS[name].ask(api));
    return expectReleasedJson(name, { ...QUESTIONS[name], ask });
  };
  await expect(altered("diff", (answer) => ({ ...answer, complete: false }))).rejects.toThrow();
  await expect(altered("show-case", (answer) => ({ ...answer, measured: [] }))).rejects.toThrow();
  await altered("diff", (answer) => ({ ...answer, added: true }));
});
