import { readFileSync } from "node:fs";
import { expect } from "vitest";

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const cell = (page, name) => page.getByLabel(name, { exact: true });
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

/** Waits for the answer's panel to settle on something. */
export const expectStatus = (page, pattern, phase = "done") =>
  expect
    .poll(() => page.locator(`.status[data-phase=${phase}]`).allInnerTexts().then(String))
    .toMatch(pattern);

export async function pasteInto(page, name, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await cell(page, name).press("Control+V");
}

export async function drop(page, files) {
  const contents = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString("base64"),
  ]);
  const dataTransfer = await page.evaluateHandle((list) => {
    const transfer = new DataTransfer();
    for (const [name, base64] of list)
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    return transfer;
  }, contents);
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path(), "utf8");
}

/** Waits for the text of whatever matches. */
export const texts = (page, selector) =>
  expect.poll(() => page.locator(selector).allInnerTexts().then(String));

/** The cells of one kind, row by row. */
export const cells = (page, grid) =>
  page.locator(`td.${grid} input`).evaluateAll((all) => all.map(({ value }) => value).join(" "));
