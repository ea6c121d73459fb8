// Starts Chromium for a test file, and opens each page in a context of its own.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, expect, inject, onTestFinished } from "vitest";
import { toFragment } from "../../../src/formats/write/share-link.ts";

export const ORIGIN = inject("origin");
export const DESKTOP = { width: 1440, height: 900 };
export const PHONE = { width: 360, height: 740 };
export const MAX_MIN = "Ordinary max-min equations";

// The headless shell comes first. It builds no browser window, and so takes far less CPU time.
const PROGRAMS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const folders = process.env.PATH.split(delimiter);
const candidates = PROGRAMS.flatMap((name) => folders.map((folder) => join(folder, name)));
const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
if (!executablePath)
  throw new Error("These tests need Chromium on the PATH, or its path in CHROMIUM.");

const browser = await chromium.launch({
  executablePath,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
});
afterAll(() => browser.close());

/** A page on which any script error, or any breach of the Content-Security-Policy, fails the test. */
export async function open(url = ORIGIN, options = {}) {
  const context = await browser.newContext({
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  const page = await context.newPage();
  const faults = [];
  const requests = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "console",
    (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()),
  );
  page.on("request", (request) => requests.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return Object.assign(page, { requested: requests });
}

export const openLink = async (problem, options) =>
  open(`${ORIGIN}/${await toFragment(problem)}`, options);

export async function openExample(title = "The paper's example", options = {}) {
  const page = await open(ORIGIN, options);
  await page.getByRole("button", { name: title, exact: true }).click();
  return page;
}
