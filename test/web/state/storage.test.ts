// Nothing that a user has typed is lost to a reload, another tab, a link or a slip of the hand.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PAPER_EXAMPLE, SUPPLIER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { toFragment } from "../../../src/formats/write/share-link.ts";
import {
  allCells,
  button,
  cell,
  cells,
  clipboard,
  drop,
  expectStatus,
  pasteInto,
  resize,
  text,
  texts,
} from "../support/actions.ts";
import { MAX_MIN, ORIGIN, open, openExample } from "../support/browser.ts";

async function anotherTab(page, url = ORIGIN) {
  const tab = await page.context().newPage();
  await tab.goto(url);
  return tab;
}

test("a reload keeps the draft as it was typed, its history and the typed x", async () => {
  const page = await openExample(MAX_MIN);
  await button(page, "Check my x").click();
  await page.getByLabel("Your x").fill("1 0 0 0");
  await cell(page, "b, equation 1").fill("7/10");
  await cell(page, "c, x2").fill("oops");
  const typed = await allCells(page);
  await page.reload();
  await expectStatus(page, /c, x2: found "oops"/, "invalid");
  expect(await allCells(page)).toBe(typed);
  await page.keyboard.press("Control+Z");
  await button(page, "Check my x").click();
  expect([await cells(page, "c"), await page.getByLabel("Your x").inputValue()]).toEqual([
    "2 1.5 1 3",
    "1 0 0 0",
  ]);
});

test("each tab keeps its own work, and a link overwrites none of it", async () => {
  const page = await openExample("A supplier's products");
  await page.reload();
  const visit = await anotherTab(page, `${ORIGIN}/${await toFragment(PAPER_EXAMPLE)}`);
  await expectStatus(visit, /10.717/);
  await visit.reload();
  await expectStatus(visit, /10.717/);
  const second = await anotherTab(page);
  await expectStatus(second, /6.65/);
  await button(second, "A minimax objective").click();
  await second.reload();
  await page.reload();
  await expectStatus(page, /6.65/);
  await expectStatus(second, /0.84/);
  await button(visit, "Undo").click();
  await expectStatus(visit, /6.65/);
  expect(await visit.evaluate(() => location.href)).toBe(`${ORIGIN}/`);
});

test("a tab that only looks stays as it is, and a closed tab's work can be reached from a new one", async () => {
  const first = await openExample("A supplier's products");
  await first.reload();
  const [second, idle] = [await anotherTab(first), await anotherTab(first)];
  await expectStatus(idle, /6.65/);
  await cell(first, "c, Tea").fill("13");
  await first.goto("about:blank");
  for (const title of [MAX_MIN, "A minimax objective"]) {
    await button(second, title).click();
    await second.reload();
  }
  await idle.reload();
  await expectStatus(idle, /6.65/);
  const later = await anotherTab(first);
  await expectStatus(later, /0.84/);
  await texts(later, ".notice").toContain("other tabs");
  await button(later, "Undo").click();
  await expectStatus(later, /13.65/);
});

test("where storage is blocked, a warning stays through the typing", async () => {
  const page = await open();
  await page.addInitScript(() => {
    for (const area of ["localStorage", "sessionStorage"])
      Object.defineProperty(window, area, {
        get: () => {
          throw new Error("Blocked");
        },
      });
  });
  await page.reload();
  await cell(page, "c, Heating").fill("5");
  await texts(page, ".notice").toContain("will not keep");
  await cell(page, "c, Heating").fill("55");
  expect(await page.locator(".notice").innerText()).toContain("will not keep");
});

test("a record of version 1 opens, and a damaged one says so", async () => {
  for (const [record, selector, expected] of [
    [readFileSync("test/fixtures/version-1/playground.json", "utf8"), ".status", "6.65"],
    ['{"version":1,"draft":{}}', ".notice", "damaged"],
  ]) {
    const page = await open();
    await page.evaluate((text) => {
      sessionStorage.clear();
      localStorage.setItem("bifre.work", text);
    }, record);
    await page.reload();
    await texts(page, selector).toContain(expected);
  }
});

test("a problem too large for the grids is kept, and one too large to keep says so", async () => {
  const page = await open();
  const square = (size) => ({
    ...SUPPLIER_EXAMPLE,
    aPlus: Array(size).fill(Array(size).fill(0.987654321)),
    ...{ aMinus: null, b: Array(size).fill(0.5), c: null, names: null },
  });
  await drop(page, { "large.json": JSON.stringify(square(100)) });
  await texts(page, ".summary").toContain("100 equations");
  await page.reload();
  await texts(page, ".summary").toContain("100 equations");
  await drop(page, { "larger.json": JSON.stringify(square(300)) });
  await texts(page, ".summary").toContain("300 equations");
  await button(page, "New").click();
  await page.reload();
  await button(page, "Undo").click();
  await texts(page, ".summary").toContain("300 equations");
  await drop(page, { "huge.json": JSON.stringify(square(700)) });
  await texts(page, ".notice").toContain("will not keep the problem");
});

test("a shared link reopens the problem, and a name with markup stays text", async () => {
  const name = `<img src=x onerror="document.title='hacked'">`;
  const page = await openExample("A system with no solution");
  await cell(page, "Name of x2").fill(name);
  await button(page, "Share link").click();
  await expect.poll(() => clipboard(page)).toMatch(/\/#1\./);

  const reopened = await open(await clipboard(page));
  await expectStatus(reopened, /No solution/);
  expect(await reopened.locator(".status p.error").innerText()).toContain(`needs ${name} ≥ 0.7`);
  await button(reopened, "Explanation").click();
  await reopened.locator(".explanation").waitFor();
  expect(await reopened.locator("main img").count()).toBe(0);
  await button(reopened, "Copy as curl").click();
  await expect.poll(() => clipboard(reopened)).toContain(`document.title='\\''hacked'\\''`);

  const damaged = await open(`${ORIGIN}/#1.xyz`);
  await text(damaged, ".notice").toContain("damaged");
});

test("the address holds a link only until the next edit", async () => {
  const page = await openExample(MAX_MIN);
  await cell(page, "b, equation 1").fill("7/10");
  await button(page, "Share link").click();
  await expect.poll(() => page.url()).toContain("#1.");
  await page.reload();
  expect(await cell(page, "b, equation 1").inputValue()).toBe("7/10");
  await cell(page, "c, x1").fill("9");
  expect(await page.evaluate(() => location.href)).toBe(`${ORIGIN}/`);
  await page.reload();
  expect(await cell(page, "c, x1").inputValue()).toBe("9");
});

test("Ctrl+Z in a number field undoes what was typed there, and no more", async () => {
  const page = await open();
  await cell(page, "c, Heating").fill("9");
  await cell(page, "Parameter p").pressSequentially("7");
  await page.keyboard.press("Control+Z");
  await expect.poll(() => cell(page, "Parameter p").inputValue()).toBe("2");
  expect(await cells(page, "c")).toBe("9 3 1 2");
});

test("undo and redo go over typing, a paste, a resize, New and an example", async () => {
  const page = await open();
  await expectStatus(page, /Optimal/);
  const states = [await allCells(page)];
  for (const act of [
    () => button(page, MAX_MIN).click(),
    () => cell(page, "c, x1").pressSequentially("125"),
    () => cell(page, "c, x2").fill("7"),
    () => pasteInto(page, "A⁺, equation 2, x2", "0.1\t0.2"),
    () => resize(page, "Variables", 2),
    () => button(page, "New").click(),
  ]) {
    await act();
    await expect.poll(() => allCells(page)).not.toBe(states.at(-1));
    states.push(await allCells(page));
  }
  await cell(page, "c, x1").focus();
  for (const state of states.toReversed().slice(1)) {
    await page.keyboard.press("Control+Z");
    expect(await allCells(page)).toBe(state);
  }
  expect(await button(page, "Undo").isDisabled()).toBe(true);
  for (const [at, state] of states.slice(1).entries()) {
    await page.keyboard.press(at % 2 ? "Control+Y" : "Control+Shift+Z");
    expect(await allCells(page)).toBe(state);
  }
  await button(page, "Undo").click();
  await cell(page, "c, x1").fill("1");
  expect(await button(page, "Redo").isDisabled()).toBe(true);
});
