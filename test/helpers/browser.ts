import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import which from "which";
import "./integration.js";

function findBrowser(): string | undefined {
  const onPath = ["chromium", "chromium-browser", "google-chrome", "chrome", "msedge"].map((name) =>
    which.sync(name, { nothrow: true }),
  );
  const roots = ["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"].flatMap((name) => process.env[name] ?? []);
  const installed = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"].flatMap((file) =>
    roots.map((root) => path.join(root, file)),
  );
  const onMac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  return [...onPath, ...installed, onMac].find((file) => file && fs.existsSync(file)) ?? undefined;
}

const executablePath = findBrowser();

/** In CI a missing browser must fail the tests, so they are not skipped there. */
export const skipsBrowser = !executablePath && process.env.CI !== "true";

export function launchBrowser() {
  if (!executablePath) throw new Error("No Chromium, Chrome or Edge was found, and CI=true requires one.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Opens a file offline. The test fails if the page throws, logs or asks for anything else. */
export async function openPage(browser: Browser, file: string, hash = "", options = {}): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 600 }, offline: true, ...options });
  const url = pathToFileURL(file).href;
  const trouble: string[] = [];
  page.on("pageerror", ({ message }) => trouble.push(message));
  page.on("console", (message) => trouble.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || trouble.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(url + hash);
  return page;
}

export const texts = async (page: Page, selector: string) =>
  (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
