// What a user does on the playground, and what they then see.
import { readFileSync } from "node:fs";
import { expect } from "vitest";

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const cell = (page, name) => page.getByLabel(name, { exact: true });
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

/** Waits until the status is in this phase, and its text matches. */
export const expectStatus = (page, pattern, phase = "done") =>
  texts(page, `.status[data-phase=${phase}]`).toMatch(pattern);

export async function pasteInto(page, name, pasted) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), pasted);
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

/** Polls the text of the one element that matches. */
export const text = (page, selector) => expect.poll(() => page.locator(selector).innerText());

/** Polls the text of all the elements that match, of which there may be none. */
export const texts = (page, selector) =>
  expect.poll(() => page.locator(selector).allInnerTexts().then(String));

/** The cells of one kind, row by row. */
export const cells = (page, grid) =>
  page.locator(`td.${grid} input`).evaluateAll((all) => all.map(({ value }) => value).join(" "));

export const allCells = async (page) =>
  (await Promise.all(["aPlus", "aMinus", "b", "c"].map((grid) => cells(page, grid)))).join(" | ");

export const expandAll = (page) =>
  page.locator("details").evaluateAll((all) => all.map((each) => each.setAttribute("open", "")));

export async function resize(page, name, size) {
  await cell(page, name).fill(String(size));
  await cell(page, name).press("Enter");
}
