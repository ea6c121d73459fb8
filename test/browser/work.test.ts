// Nothing that a user has typed is lost: to a reload, a slip, a resize or a paste.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PAPER_EXAMPLE, SUPPLIER_EXAMPLE } from "../../src/catalogue/examples.ts";
import { toFragment } from "../../src/formats/write/share-link.ts";
import { button, cell, cells, drop, expectStatus, pasteInto, texts } from "./actions.ts";
import { open, openExample, worker } from "./browser.ts";

const MAX_MIN = "Ordinary max-min equations";
const everything = async (page) =>
  (await Promise.all(["aPlus", "aMinus", "b", "c"].map((grid) => cells(page, grid)))).join(" | ");

async function resize(page, name, size) {
  await cell(page, name).fill(String(size));
  await cell(page, name).press("Enter");
}

async function anotherTab(page, url = worker.url) {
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
  const typed = await everything(page);
  await page.reload();
  await expectStatus(page, /c, x2: found "oops"/, "invalid");
  expect(await everything(page)).toBe(typed);
  await page.keyboard.press("Control+Z");
  await button(page, "Check my x").click();
  expect([await cells(page, "c"), await page.getByLabel("Your x").inputValue()]).toEqual([
    "2 1.5 1 3",
    "1 0 0 0",
  ]);
});

test("each tab keeps its own work, and a link displaces nobody's", async () => {
  const page = await openExample("A supplier's products");
  await page.reload();
  const visit = await anotherTab(page, `${worker.url}/${await toFragment(PAPER_EXAMPLE)}`);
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
  expect(await visit.evaluate(() => location.href)).toBe(`${worker.url}/`);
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

test("Ctrl+Z in a number field undoes what was typed there, and no more", async () => {
  const page = await open();
  await cell(page, "c, Heating").fill("9");
  await cell(page, "Parameter p").pressSequentially("7");
  await page.keyboard.press("Control+Z");
  await expect.poll(() => cell(page, "Parameter p").inputValue()).toBe("2");
  expect(await cells(page, "c")).toBe("9 3 1 2");
});

test("a paste that is not the whole of a problem says what it is solved against", async () => {
  const page = await openExample(MAX_MIN);
  await pasteInto(page, "Name of x2", "Tea\tJam\n");
  await cell(page, "A⁺, equation 1, Jam").waitFor();
  await pasteInto(page, "A⁺, equation 1, x1", Array(3).fill("1 1 1 1").join("\n"));
  await texts(page, ".notice").toContain("the other parts were kept");
  await cell(page, "Margin").fill("0.1 0.1 0.1");
  await pasteInto(page, "A⁺, equation 1, x1", "0.1\t0.2\t0.3\t0.4\t0.5");
  await expectStatus(page, /Waiting for b/, "waiting");
  expect([await cell(page, "Margin").inputValue(), await cells(page, "c")]).toEqual([
    "0",
    "0 0 0 0 0",
  ]);
  await pasteInto(page, "Name of x1", "Hot\tCold\n0.1\t0.2\n0.3\t0.4");
  expect(await cell(page, "A⁺, equation 2, Cold").inputValue()).toBe("0.4");
});

test("the address holds a link only until the next edit", async () => {
  const page = await openExample(MAX_MIN);
  await cell(page, "b, equation 1").fill("7/10");
  await button(page, "Share link").click();
  await expect.poll(() => page.url()).toContain("#1.");
  await page.reload();
  expect(await cell(page, "b, equation 1").inputValue()).toBe("7/10");
  await cell(page, "c, x1").fill("9");
  expect(await page.evaluate(() => location.href)).toBe(`${worker.url}/`);
  await page.reload();
  expect(await cell(page, "c, x1").inputValue()).toBe("9");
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

test("undo and redo go over typing, a paste, a resize, New and an example", async () => {
  const page = await open();
  await expectStatus(page, /Optimal/);
  const states = [await everything(page)];
  for (const act of [
    () => button(page, MAX_MIN).click(),
    () => cell(page, "c, x1").pressSequentially("125"),
    () => cell(page, "c, x2").fill("7"),
    () => pasteInto(page, "A⁺, equation 2, x2", "0.1\t0.2"),
    () => resize(page, "Variables", 2),
    () => button(page, "New").click(),
  ]) {
    await act();
    await expect.poll(() => everything(page)).not.toBe(states.at(-1));
    states.push(await everything(page));
  }
  await cell(page, "c, x1").focus();
  for (const state of states.toReversed().slice(1)) {
    await page.keyboard.press("Control+Z");
    expect(await everything(page)).toBe(state);
  }
  expect(await button(page, "Undo").isDisabled()).toBe(true);
  for (const [at, state] of states.slice(1).entries()) {
    await page.keyboard.press(at % 2 ? "Control+Y" : "Control+Shift+Z");
    expect(await everything(page)).toBe(state);
  }
  await button(page, "Undo").click();
  await cell(page, "c, x1").fill("1");
  expect(await button(page, "Redo").isDisabled()).toBe(true);
});

test("shrinking and regrowing keeps cells, names and a ratio's denominator", async () => {
  const page = await openExample("A supplier's products");
  await page.getByRole("combobox", { name: "Kind of objective" }).selectOption("ratio");
  await cell(page, "Denominator d").fill("1 2 3 4");
  const before = await everything(page);
  await resize(page, "Variables", 2);
  await resize(page, "Equations", 1);
  await cell(page, "A⁺, equation North, Tea").fill("0.95");
  await page.reload();
  await resize(page, "Variables", 4);
  await resize(page, "Equations", 5);
  expect(await everything(page)).toBe(before.replace("0.9", "0.95"));
  expect(await cell(page, "Denominator d").inputValue()).toBe("1 2 3 4");
  expect(await cell(page, "A⁻, equation Online, Juice").inputValue()).toBe("0.4");
});

test.each([
  ["smaller", 2],
  ["larger", 12],
  ["too large for the grids", 45],
])("a pasted matrix that is %s is a new problem, and waits for its b", async (_, size) => {
  const page = await openExample();
  const lines = (line) => Array(size).fill(line).join("\n");
  await pasteInto(page, "A⁺, equation 1, x1", lines(Array(size).fill(0.9).join("\t")));
  await expectStatus(page, /Waiting for b/, "waiting");
  await texts(page, ".notice").toContain("a new problem");
  await drop(page, { "c.csv": lines("1") });
  await texts(page, ".notice").toContain("c.csv");
  await page.reload();
  await expectStatus(page, /Waiting for b/, "waiting");
  await drop(page, { "b.csv": lines("0.9") });
  await expectStatus(page, /Optimal\s+1\s/);
});

test("a part that does not fit A⁺ is refused, but after New any part may come first", async () => {
  const page = await openExample(MAX_MIN);
  const before = await everything(page);
  await pasteInto(page, "A⁻, equation 1, x1", "0.1\t0.2\n0.3\t0.4");
  await texts(page, ".notice").toContain("A⁻ is 2×2, but A⁺ is 3×4");
  expect(await everything(page)).toBe(before);
  await button(page, "New").click();
  await pasteInto(page, "b, equation 1", "0.5\n0.4\n0.3\n0.2");
  await expectStatus(page, /No solution/);
  await pasteInto(page, "A⁺, equation 1, x1", "0.5 0\n0.4 0\n0 0.3\n0 0.2");
  await expectStatus(page, /Optimal/);
  expect(await cells(page, "b")).toBe("0.5 0.4 0.3 0.2");
});
