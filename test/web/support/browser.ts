// Starts Chromium for a test file, and opens each page in a context of its own.
import { createServer } from "node:http";
import { afterAll, expect, inject, onTestFinished } from "vitest";
import { launchChromium } from "../../../bench/chromium.ts";
import { toFragment } from "../../../src/formats/write/share-link.ts";

export const ORIGIN = inject("origin");
export const DESKTOP = { width: 1440, height: 900 };
export const PHONE = { width: 360, height: 740 };
export const MAX_MIN = "Ordinary max-min equations";

const browser = await launchChromium();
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
  page.on(
    "request",
    (request) => request.url().startsWith("blob:") || requests.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return Object.assign(page, { requested: requests });
}

/** Opens a page on an origin of its own. `scriptAt` gives the text of each script that it asks for there. */
export async function openElsewhere(html, scriptAt) {
  const server = createServer(({ url }, reply) =>
    url.endsWith(".js")
      ? reply.setHeader("Content-Type", "text/javascript").end(scriptAt(url))
      : reply.setHeader("Content-Type", "text/html").end(html),
  );
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  onTestFinished(() => server.close());
  return open(`http://127.0.0.1:${server.address().port}`);
}

export const openLink = async (problem, options) =>
  open(`${ORIGIN}/${await toFragment(problem)}`, options);

export async function openExample(title = "The paper's example", options = {}) {
  const page = await open(ORIGIN, options);
  await page.getByRole("button", { name: title, exact: true }).click();
  return page;
}
