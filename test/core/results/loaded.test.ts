import { expect, test } from "vitest";
import { diff, merge, reportDiff } from "../../../harness/index.js";
import { columns, faultCase, madeUp, ON_WINDOWS } from "../../helpers/made-up.js";

function ranOn(version?: string, id = "a/one") {
  const loaded = version ? { "ucrtbase.dll": "10.0.1.0", "vcruntime140.dll": version } : undefined;
  return madeUp([faultCase(id)], columns("msvc", ["19.44.1"], ["/EHa"], { ...ON_WINDOWS, loaded }));
}

function noticesOf(operation: (context: { onNotice(text: string): void }) => unknown): string[] {
  const notices: string[] = [];
  operation({ onNotice: (text) => notices.push(text) });
  return notices;
}

test("diff names the DLL that changed, once, and does not fail for it", async () => {
  const [older, newer] = [ranOn("14.44.1.0"), ranOn("14.51.2.0")];
  const expected = [expect.stringContaining("2 variants: vcruntime140.dll from 14.44.1.0 to 14.51.2.0.")];
  expect(noticesOf((context) => diff(older, newer, context))).toEqual(expected);

  const notices: string[] = [];
  const { failed } = await reportDiff({ older, newer, onNotice: (text) => notices.push(text) });
  expect([failed, notices]).toEqual([false, expected]);
});

test("the same DLLs, or a file that does not record them, give no notice", () => {
  for (const older of [ranOn("14.44.1.0"), ranOn()]) {
    expect(noticesOf((context) => diff(older, ranOn("14.44.1.0"), context))).toEqual([]);
    expect(noticesOf((context) => merge([older, ranOn("14.44.1.0", "a/two")], context))).toEqual([]);
  }
});

test("merge joins runs on different DLLs, says so, and keeps both versions in either order", () => {
  const parts = [ranOn("14.51.2.0"), ranOn("14.44.1.0", "a/two")];
  expect(noticesOf((context) => merge(parts, context))).toEqual([
    expect.stringContaining("vcruntime140.dll (14.51.2.0 in one file, 14.44.1.0 in another)"),
  ]);
  const both = { loaded: { "ucrtbase.dll": "10.0.1.0", "vcruntime140.dll": "14.44.1.0, 14.51.2.0" } };
  for (const order of [parts, parts.toReversed()]) expect(merge(order).variants).toMatchObject([both, both]);
});
