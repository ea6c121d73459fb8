import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { startWorker } from "../../bench/local-worker.ts";

const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
  ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
if (!executablePath)
  throw new Error("These tests need Chromium on the PATH, or its path in CHROMIUM.");

export const worker = await startWorker();
const browser = await chromium.launch({
  executablePath,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
});
afterAll(() => Promise.all([browser.close(), worker.stop()]));

/** A page on which any script error, or any breach of the Content-Security-Policy, fails the test. */
export async function open(url = worker.url, options = {}) {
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

export async function openExample(title = "The paper's example", options = {}) {
  const page = await open(worker.url, options);
  await page.getByRole("button", { name: title, exact: true }).click();
  return page;
}
