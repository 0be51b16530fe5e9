import { expect, test } from "vitest";
import { versionOfLoaded } from "../../harness/wine/loaded.js";

const [WINES, MICROSOFTS] = [Buffer.from("Wine builtin DLL"), Buffer.alloc(16)];
const loading = (stub, crt) => () =>
  versionOfLoaded({ name: "ucrtbase.dll", version: "10.0.1.2", stub }, { crt, host: "Wine 8.0" });

test("a runtime that is not the one that the variant names is an error", () => {
  expect([loading(WINES, "wine-ucrt")(), loading(MICROSOFTS, "ucrt")()]).toEqual(["Wine 8.0", "10.0.1.2"]);
  expect(loading(WINES, "ucrt")).toThrow("did not get Microsoft's ucrtbase.dll");
  expect(loading(MICROSOFTS, "wine-ucrt")).toThrow("did not get Wine's ucrtbase.dll");
});
