// The whole path: two real runs, their comparison as a page, and a changed cell with its source.
import path from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchBrowser, openPage, skipsBrowser, texts } from "../helpers/browser.js";
import { casesOf, ehmatrix, makeFolder, matrixOf, removeFolder } from "../helpers/project.js";
import { CL } from "../helpers/toolchains.js";

const guarding = (statement: string) => `#include "probe.h"
int *volatile unset;
PROBE_NOINLINE void work() { ${statement}; }
int main() {
  try { work(); } catch (...) { event("rescued"); }
}
`;

describe.skipIf(skipsBrowser || CL.missing)("from two runs to a changed cell", () => {
  const cwd = makeFolder({
    "sc.yaml": matrixOf({ ...CL.entry, flags: ["/EHsc"], opt: ["O0"] }),
    "a.yaml": matrixOf({ ...CL.entry, flags: ["/EHa"], opt: ["O0"] }),
    ...casesOf({
      stores: [guarding("*unset = 7"), "description: It stores through a pointer that was never set.\n"],
      throws: guarding("throw 7"),
    }),
  });
  let browser: Browser;
  beforeAll(async () => {
    for (const eh of ["sc", "a"]) {
      const { exitCode, stderr } = await ehmatrix(["run", "--matrix", `${eh}.yaml`, "--out", `${eh}.json`], { cwd });
      expect(exitCode, stderr).toBe(0);
    }
    const args = ["diff", "sc.json", "a.json", "--from", "eh=sc", "--to", "eh=a", "--out", "diff.html"];
    const { exitCode, stderr } = await ehmatrix(args, { cwd });
    expect(exitCode, stderr).toBe(1);
    browser = await launchBrowser();
  });
  afterAll(async () => {
    await browser?.close();
    await removeFolder(cwd);
  });

  const isOnTop = (page: Page, selector: string) =>
    page.evaluate(`(() => {
      const one = document.querySelector(${JSON.stringify(selector)});
      const { x, y, width, height } = one.getBoundingClientRect();
      return one.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    })()`);

  test.each([1280, 390])("at %d px", async (width) => {
    const page = await openPage(browser, path.join(cwd, "diff.html"), "", { viewport: { width, height: 420 } });
    const fits = async () => expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
    expect(await texts(page, ".headline")).toEqual([expect.stringContaining("1 of 2 cases")]);
    expect(await texts(page, ".changes .answer")).toEqual(["?access violation", "?rescued"]);
    await fits();

    await page.locator(".changes .answer").last().click();
    expect(await page.evaluate("scrollY")).toBeGreaterThan(0);
    for (const part of [".case h2", ".case header a", "[aria-expanded=true].line-head"]) {
      expect(await isOnTop(page, part), part).toBe(true);
    }
    expect(await texts(page, ":focus")).toEqual([expect.stringMatching(/rescued with \/EHa ?changed exit 0/)]);
    expect(await texts(page, ".command")).toContainEqual(expect.stringMatching(/^\S+ \/nologo .* \/EHa /));
    expect(await texts(page, ".description")).toEqual([expect.stringContaining("a pointer that was never set")]);
    expect(await texts(page, ".code")).toEqual([expect.stringContaining("*unset = 7;")]);
    expect(await page.getByRole("link", { name: "Next" }).count()).toBe(0);
    await fits();

    await page.keyboard.press("Escape");
    expect(await texts(page, ":focus")).toEqual(["?rescued"]);
    await page.getByRole("link", { name: "Cases" }).click();
    expect((await texts(page, "#matrix"))[0]).toMatch(/\/EHsc.*\/EHa.*t\/throws/);
    await fits();
  });
});
