import path from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Results } from "../../harness/core/results/format.js";
import { visible } from "../../harness/core/util/text.js";
import { reportDiff } from "../../harness/features/diff/diff.js";
import { renderHtml } from "../../harness/report/html/html.js";
import { report } from "../../harness/report/write.js";
import { launchBrowser, openPage, skipsBrowser, texts } from "../helpers/browser.js";
import {
  asExpected,
  CAUGHT,
  CRASHED,
  clangCl,
  columns,
  faultCase,
  madeUp,
  ON_WINDOWS,
  TWENTY_SIX,
} from "../helpers/made-up.js";
import { NASTY, resultsSaying } from "../helpers/nasty.js";
import { project, ROOT } from "../helpers/project.js";

const WARNED = { ...CRASHED, warnings: [{ severity: "warning", id: "C4535", line: 1, message: "needs /EHa" }] };
const WINES_WAY = { id: "wines-way", title: "Wine catches a breakpoint", in: "wine" };
const CASES = [
  faultCase("cxx/throw", {
    description: "An ordinary exception.",
    expect: [{ when: { eh: ["sc", "a"] }, then: ["caught"] }],
  }),
  faultCase("faults/broken"),
  faultCase("faults/null-write"),
  faultCase("seh/breakpoint", {
    only: { driver: ["cl"] },
    knownBugs: [WINES_WAY],
    expect: [
      { when: { platform: ["wine"] }, then: ["crashes"], known: { is: ["caught"], bug: WINES_WAY.id } },
      { then: ["crashes"], evidence: { observed: "clang-cl 19 on Windows" } },
    ],
  }),
];

function answer(column, { id }) {
  if (id !== "seh/breakpoint") return { "cxx/throw": CAUGHT, "faults/broken": WARNED }[id] ?? asExpected(column);
  if (column.platform === "linux" || column.compiler === "mingw")
    return { verdict: "skipped", reason: "only for driver=cl" };
  if (column.version.startsWith("22.")) return { verdict: "skipped", untested: true, reason: "needs ATL" };
  return column.platform === "wine" ? CAUGHT : CRASHED;
}

const plain = madeUp(CASES, TWENTY_SIX, answer);
const UNDER_WINE: Results = {
  ...plain,
  commands: [
    {
      id: "c",
      env: {},
      steps: [
        ["{compiler}", "/c", "a b.cpp"],
        ["{linker}", "a.obj"],
      ],
    },
  ],
  cells: plain.cells.map((cell) => ({
    ...cell,
    commands: "c",
    metrics: { code: cell.variant.includes("EHa") ? 1204 : 1000, eh: 96, data: 8 },
  })),
};

const EH_FLAGS = ["/EHs", "/EHsc", "/EHa"];
const WITH_WINDOWS = madeUp(
  CASES,
  [
    ...columns("msvc", ["19.44.35207"], EH_FLAGS, ON_WINDOWS),
    ...columns("clang-cl", ["19.1.7"], EH_FLAGS, ON_WINDOWS),
    ...clangCl("19.1.7"),
    ...columns("clang-cl", ["19.1.7"], EH_FLAGS, { crt: "ucrt", runtime: "14.44" }),
    ...columns("mingw", ["12.2.0"], [""], { ...ON_WINDOWS, crt: "msvcrt" }),
  ],
  answer,
);

describe.skipIf(skipsBrowser)("the HTML report in a browser", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function open(html: Results | string, hash = "", options = {}): Promise<Page> {
    const text = typeof html === "string" ? html : renderHtml(html);
    return openPage(browser, path.join(project({ "r.html": text }), "r.html"), hash, options);
  }

  const rows = (page: Page) => texts(page, "tbody th small");
  const headings = (page: Page) => texts(page, "th[scope=colgroup]");
  const cellsOf = (page: Page, id: string) => texts(page, `tr:has(small:text-is("${id}")) td`);
  const focused = (page: Page) => texts(page, ":focus");
  async function tick(page: Page, menu: string, ...labels: string[]) {
    await page.locator("summary", { hasText: menu }).click();
    for (const label of labels) await page.getByLabel(label, { exact: true }).click();
  }

  test("MSVC's columns are marked as expected and are not counted, and versions fold into a column", async () => {
    const page = await open(UNDER_WINE);
    expect((await headings(page)).slice(0, 2)).toEqual([
      "MSVC expected, not measured",
      "clang-cl 16, 19 and 22 Wine 8.0 · Wine's runtime",
    ]);
    expect((await cellsOf(page, "faults/null-write")).slice(1, 6)).toEqual([
      "access violation documented",
      "caught documented",
      "•access violation",
      "•access violation",
      "~access violation in 16 •caught in 19 and 22",
    ]);
    expect((await cellsOf(page, "cxx/throw")).slice(0, 2)).toEqual(["unknown", "caught no evidence"]);
    expect((await cellsOf(page, "seh/breakpoint")).slice(2, 7)).toEqual([
      "access violation observed elsewhere",
      ...EH_FLAGS.map(() => "^caught in 16 and 19 /untested in 22"),
      "-does not apply",
    ]);
    const counts = (await texts(page, ".verdicts b")).map(Number);
    expect(counts.reduce((sum, count) => sum + count)).toBe(UNDER_WINE.cells.length);
    expect((await texts(page, ".verdicts :is(.skipped, .untested) b")).map(Number)).toEqual([8, 6]);
  });

  test("measured MSVC replaces the expectation, Windows never folds with Wine, and runtimes have their own headings", async () => {
    const page = await open(WITH_WINDOWS, "#split=runtime");
    expect(await headings(page)).toEqual([
      "MSVC 19.44 Windows 10.0.26100",
      "clang-cl 19 Windows 10.0.26100",
      "clang-cl 19 Wine 8.0 · Microsoft's runtime",
      "clang-cl 19 Wine 8.0 · Wine's runtime",
      "MinGW gcc 12 Windows 10.0.26100",
    ]);
    expect(await page.locator("#matrix .expected").count()).toBe(0);

    await tick(page, "Compiler", "MSVC");
    await tick(page, "Flags", "/EHs", "/EHa");
    await tick(page, "Level", "O2");
    expect(await headings(page)).toEqual(["MSVC 19.44 Windows 10.0.26100"]);
    expect(await texts(page, "th[scope=col]")).toEqual(["/EHs O2", "/EHa O2"]);
  });

  test("a missing cell is said to be missing, but a second architecture that few cases have does not fill the table", async () => {
    const x86 = columns("clang-cl", ["19.1.7"], ["/EHa"], { arch: "x86" });
    const cases = ["a", "b", "c"].map((id) => faultCase(id));
    const results = madeUp(cases, [...clangCl("19.1.7", "22.1.0"), ...x86], (column, { id }) =>
      (column.arch === "x86" ? id === "a" : id !== "c" || column.version === "19.1.7") ? asExpected(column) : undefined,
    );
    const page = await open(results, "#compiler=clang-cl&flags=/EHa&sort=group");
    expect(await headings(page)).toEqual(["clang-cl 19 and 22 Wine 8.0 · Wine's runtime · x64, x86 in some cases"]);
    expect(await texts(page, "td")).toEqual(["•caught", "•caught", "•caught in 19 no result in 22"]);
    await page.getByText("The case b").click();
    expect((await texts(page, ".line-head")).at(-1)).toMatch(/^no result with \/EHa for x86/);
  });

  test("filters pick out cells and change the counts, and a link, a reload and Back keep them", async () => {
    const page = await open(UNDER_WINE);
    await tick(page, "Version", "clang-cl 22");
    expect(await headings(page)).toEqual(["MSVC expected, not measured", "clang-cl 22 Wine 8.0 · Wine's runtime"]);
    await page.getByLabel("Search").click();
    await page.getByLabel("not as expected 2").check();
    expect(await rows(page)).toEqual(["faults/broken"]);
    expect(await texts(page, ".match")).toEqual(["✗access violation"]);

    await page.locator(".match").click();
    await page.reload();
    expect(await page.getByLabel("Variant", { exact: true }).inputValue()).toMatch(/^clang-cl-22.*EHa_O0/);
    await page.goBack();
    expect(await rows(page)).toEqual(["faults/broken"]);
    await page.goBack();
    expect(await rows(page)).toHaveLength(4);
    expect(page.url()).toMatch(/#version=clang-cl\+22$/);

    await page.getByText("Clear the filters").click();
    for (const [words, found] of [
      ["c4535", ["faults/broken"]],
      ["exception ordinary", ["cxx/throw"]],
      ["zebra", []],
    ] as const) {
      await page.getByLabel("Search").fill(words);
      expect(await rows(page)).toEqual(found);
    }
    await page.goBack();
    await page.getByLabel("Only where variants disagree").check();
    // In the first and the last, only MSVC's expectation differs from what was measured.
    expect(await rows(page)).toEqual(["faults/broken", "faults/null-write", "seh/breakpoint"]);
    await tick(page, "Compiler", "clang-cl");
    expect(await rows(page)).toEqual(["faults/null-write"]);
  });

  test("a case shows MSVC's answer, the probe and every rule, and a cell shows how it came about", async () => {
    const page = await open(UNDER_WINE, "#case=faults/broken");
    expect(await texts(page, ".derived .line-head")).toEqual([
      "access violation with /EHs or /EHsc access violation, events [try] Evidence: documented",
      "caught with /EHa exit 0, events [try, caught] Evidence: documented",
    ]);
    expect(await texts(page, ".rules strong")).toEqual([
      "clang-cl before 17 with /EHa",
      "any compiler with /EHa",
      "all others",
    ]);
    expect(await page.locator(".rules a").first().getAttribute("href")).toBe("https://example.com/eh");
    expect(await texts(page, ".code")).toEqual(["int main() {}"]);

    await page.locator(".line-head:has(.fail)").click();
    await page.getByLabel("Variant", { exact: true }).selectOption({ index: 3 });
    const [details] = await texts(page, ".cell");
    for (const words of [
      "expected caught: exit 0",
      "access violation (0xC0000005)",
      "C4535: needs /EHa",
      "1,204 bytes of code, 96 of exception data",
      '{compiler} /c "a b.cpp" 1 more step',
      "ehmatrix run faults/broken --only variant=clang-cl-22.1.0_x64_EHa_O2",
    ]) {
      expect(details).toContain(words);
    }
    expect(await texts(page, ".deciding strong")).toEqual(["any compiler with /EHa"]);
  });

  test("known bugs are grouped by their entries, and what was not tested has its reason", async () => {
    const page = await open(UNDER_WINE, "#view=untested");
    expect(await texts(page, ".card")).toEqual(["Not tested: needs ATL. 6 cells of 1 case. seh/breakpoint"]);
    await page.getByRole("link", { name: "Known bugs" }).click();
    expect(await texts(page, ".card.wine h3")).toEqual([WINES_WAY.title]);
    expect(await texts(page, ".card.known")).toContainEqual(expect.stringContaining("No bug report is on record"));
    await page.locator(".card.wine").getByText("Show in the table").click();
    expect(await rows(page)).toEqual(["seh/breakpoint"]);
  });

  test("a strict report shows new cells as failures", async () => {
    const lax = await open(UNDER_WINE);
    const strict = await open(renderHtml(UNDER_WINE, { strict: true }));
    expect(await texts(lax, ".failures")).toEqual(["4 cells fail. Show what fails"]);
    expect(await texts(strict, ".failures")).toEqual(["18 cells fail. Show what fails"]);
    await strict.getByText("Show what fails").click();
    expect(await rows(strict)).toEqual(["cxx/throw", "faults/broken"]);
  });

  test("Tab reaches the table, arrows move, Enter opens a cell, and Escape returns to it", async () => {
    const page = await open(UNDER_WINE, "#sort=group");
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await page.getByRole("checkbox", { name: "not as expected" }).focus();
    await press("Tab", "Tab", "ArrowDown", "ArrowDown", ...Array(6).fill("ArrowRight"), "ArrowDown");
    expect(await focused(page)).toEqual(["•caught in 19 and 22"]);
    await press("Enter");
    expect(await texts(page, "#view h2")).toEqual(["The case faults/null-write"]);
    expect(await focused(page)).toEqual(["•caught with /EHa in 19 and 22 exit 0, events [try, caught]"]);
    await press("Enter");
    expect(await page.locator(".cell").count()).toBe(0);
    expect(await focused(page)).toHaveLength(1);
    await press("Escape");
    expect(await focused(page)).toEqual(["•caught in 19 and 22"]);
    await press("/", "n", "u", "l", "l");
    expect(await rows(page)).toEqual(["faults/null-write"]);
  });

  test.each(["light", "dark"])(
    "on a %s phone nothing is wider than the screen, and the cases start high",
    async (colorScheme) => {
      const page = await open(WITH_WINDOWS, "", { viewport: { width: 390, height: 664 }, colorScheme });
      const width = () => page.evaluate("document.documentElement.scrollWidth");
      const background = await page.evaluate("getComputedStyle(document.body).backgroundColor");
      expect(background === "rgb(255, 255, 255)").toBe(colorScheme === "light");
      expect((await page.locator("#matrix").boundingBox())?.y).toBeLessThan(240);
      expect(await texts(page, ".row h3")).toContain("The case cxx/throw cxx/throw");
      await page.getByRole("button", { name: "Filters" }).click();
      await tick(page, "Group", "faults");
      expect(await texts(page, ".row h3 small")).toEqual(["faults/broken", "faults/null-write"]);
      expect(await width()).toBe(390);
      await page.locator(".row .fail").last().click();
      expect(await page.locator(".cell").isVisible()).toBe(true);
      expect(await width()).toBe(390);
    },
  );

  test("a large table is drawn as it is reached or printed, and keeps its headings and the reader's place", async () => {
    const many = Array.from({ length: 100 }, (_, i) => faultCase(`g/case-${String(i).padStart(3, "0")}`));
    const page = await open({ ...madeUp(many, TWENTY_SIX), complete: false }, "#split=version&split=opt");
    const drawn = () => page.locator("th[scope=row]").count();
    expect(await page.locator("header").innerText()).toContain("incomplete");
    expect(await drawn()).toBeLessThan(100);
    await page.waitForFunction(`scrollTo(1e6, 1e6) || document.querySelectorAll("th[scope=row]").length === 100`);
    expect((await page.locator("thead").boundingBox())?.y).toBe(0);
    expect((await page.locator("th[scope=row]").last().boundingBox())?.x).toBe(0);

    await page.locator("td a").last().click();
    await page.keyboard.press("Escape");
    expect(await page.evaluate("scrollY")).toBeGreaterThan(4000);
    await page.waitForFunction("history.state?.[1] === scrollY");
    const place = await page.evaluate("[scrollX, scrollY]");
    await page.reload();
    expect(await page.evaluate("[scrollX, scrollY]")).toEqual(place);
    await page.locator("td a").last().click();
    await page.reload();
    await page.keyboard.press("Escape");
    expect(await texts(page, "tr:has(td:last-child :focus) th small")).toEqual(["g/case-099"]);

    await page.evaluate(`location.hash += "&q=case"`);
    await page.waitForFunction("scrollY === 0");
    await page.evaluate(`dispatchEvent(new Event("beforeprint"))`);
    expect(await drawn()).toBe(100);
    await page.emulateMedia({ media: "print" });
    expect(await page.evaluate(`getComputedStyle(document.querySelector(".group")).breakAfter`)).toBe("avoid");
  });

  const diffPage = async (options) => open((await reportDiff({ newer: UNDER_WINE, format: "html", ...options })).text);

  test("a comparison of two flags is a migration report, and leads to the cells of both sides", async () => {
    const page = await diffPage({ from: ["eh=sc"], to: ["eh=a"] });
    expect(await texts(page, ".changes tr")).toEqual([
      "Case /EHsc /EHa On",
      "The case faults/null-write faults/null-write •access violation access violation (0xC0000005), events [try] •caught exit 0, events [try, caught] clang-cl 19 and 22",
    ]);
    const [summary] = await texts(page, "#view");
    expect(summary).toMatch(
      /Known bugs that the new side brings The case faults\/\S+ No bug report [^.]+\. On clang-cl 16/,
    );
    expect(summary).toMatch(/\+816 \(\+20\.4%\)/);
    expect(summary).toMatch(/Not compared Not tested: needs ATL\./);
    expect(summary).not.toMatch(/regression|fixes/i);

    await page.locator(".changes .pass").last().click();
    expect(await page.getByLabel("Variant", { exact: true }).inputValue()).toMatch(/^after:clang-cl-19.*EHa/);
    await page.getByText("← Summary").click();
    await page.getByRole("link", { name: "Cases" }).click();
    await page.getByLabel("Only what changed").check();
    expect(await rows(page)).toEqual(["faults/null-write"]);
    expect(await texts(page, "th[scope=col]")).toEqual(["/EHsc O0, O2", "/EHa O0, O2"]);
  });

  test("a comparison of two versions names its fixes, and one with absent MSVC says that it is expected", async () => {
    const versions = await diffPage({ only: ["compiler=clang-cl"], from: ["version=16"], to: ["version=19"] });
    expect(await texts(versions, "#view h2:not(.headline)")).toEqual(["Fixes 1 case"]);
    const moved = await diffPage({ from: ["compiler=msvc"], to: ["compiler=clang-cl"], expected: true });
    expect((await texts(moved, ".changes td:nth-child(2)"))[0]).toMatch(
      /^caught .* Not measured\. Evidence: documented/,
    );
  });

  test("the releases link to their cells, Next goes through changes, and filters narrow what changed", async () => {
    const fixedIn = { a: "19", b: "99", c: "22" };
    const newer = madeUp(
      Object.keys(fixedIn).map((id) => faultCase(id)),
      clangCl("16.0.6", "19.1.7", "22.1.0"),
      ({ eh, version }, { id }) => (eh === "a" && version >= fixedIn[id] ? CAUGHT : CRASHED),
    );
    const page = await diffPage({ newer });
    await page.getByRole("link", { name: "a", exact: true }).click();
    expect(await focused(page)).toEqual([expect.stringMatching(/^•caught with \/EHa in 19 ?changed/)]);
    await page.getByRole("link", { name: "Next" }).click();
    expect(await texts(page, "#view h2")).toEqual(["The case c"]);
    await page.keyboard.press("Escape");
    expect(await focused(page)).toEqual(["c"]);

    await page.getByRole("link", { name: "Cases" }).click();
    await page.getByLabel("Only what changed").check();
    expect(await rows(page)).toEqual(["a", "c"]);
    await tick(page, "Version", "clang-cl 22");
    expect(await rows(page)).toEqual(["c"]);
    await tick(page, "Flags", "/EHsc");
    expect(await rows(page)).toEqual([]);
  });

  test("the stored runs fit 1280 px", async () => {
    const page = await open(
      await report(path.join(ROOT, "results", "{clang-cl-22,mingw-12,gcc-12}-{wine,linux}.json"), "html"),
    );
    await page.evaluate(`dispatchEvent(new Event("beforeprint"))`);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(1280);
  });

  test("a cell has its outcome's label, and one that only Windows can answer says so beside the others", async () => {
    const stored = faultCase("a", {
      outcomes: { leaked: { exit: 0, label: "destructor skipped" } },
      expect: [{ when: { opt: ["O2"] }, skip: "Wine lacks it", needs: "windows" }, { then: ["leaked"] }],
    });
    const results = madeUp([stored], clangCl("19.1.7"), ({ opt }) =>
      opt === "O2" ? { verdict: "skipped", rule: 0, reason: "Wine lacks it" } : CAUGHT,
    );
    const page = await open(results, "#compiler=clang-cl&flags=/EHa");
    expect(await texts(page, "td")).toEqual(["•destructor skipped at O0 -needs Windows at O2"]);
  });

  test("a suspect stands beside its cell, and only a confirmed one is called a known bug", async () => {
    const bug = { id: "lost-store", title: "A store is lost", in: "compiler", workaround: "Make it volatile" };
    const newer = madeUp(
      [faultCase("a", { outcomes: {}, expect: [], knownBugs: [bug] })],
      clangCl("19.1.7"),
      ({ eh, opt }) => {
        const suspects = [{ bug: bug.id, confirmed: opt === "O2", function: "work" }];
        return eh === "a" ? { verdict: "new", observed: CRASHED, suspects } : CAUGHT;
      },
    );
    const page = await open(newer, "#flags=/EHa");
    expect(await headings(page), "no rule says anything of MSVC").toHaveLength(1);
    expect(await texts(page, "td a")).toEqual([
      "?access violation at O0 May be a known bug",
      "?access violation at O2 Known bug",
    ]);
    await page.locator("td a").last().click();
    expect((await focused(page))[0]).toContain("Known bug: A store is lost");
    expect((await texts(page, ".cell"))[0]).toMatch(/Its pattern is in work\. Workaround: Make it volatile/);
    const moved = await diffPage({ newer, from: ["eh=sc"], to: ["eh=a"] });
    expect(await texts(moved, ".changes .suspect")).toEqual([
      "May be a known bug: A store is lost",
      "Known bug: A store is lost",
    ]);
  });

  test("text from a probe, a compiler or a case stays text, and javascript: is no link", async () => {
    const text = NASTY.join(" ");
    const page = await open(resultsSaying(text));
    await page.locator("td .fail").dispatchEvent("click");
    expect(await page.locator("#view h2").textContent()).toBe(visible(text));
    expect(await page.locator(".cell").innerText()).toContain("documented: javascript:alert(1)");
    expect(await page.locator("a:not([href^='#']), img").count()).toBe(0);
    expect(await page.locator("script").count()).toBe(2);
    expect(await page.title()).not.toBe("ran");
  });
});
