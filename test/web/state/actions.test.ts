// What the playground downloads and copies.
import { expect, test } from "vitest";
import { SUPPLIER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { solve } from "../../../src/index.ts";
import { lacks, typeset } from "../../support/tools.ts";
import {
  button,
  cell,
  clipboard,
  downloaded,
  expandAll,
  expectStatus,
  texts,
} from "../support/actions.ts";
import { MAX_MIN, openExample } from "../support/browser.ts";

test("the answer downloads with its names, and a name stays text in a spreadsheet", async () => {
  const page = await openExample("A supplier's products");
  await expectStatus(page, /6.65/);
  expect(JSON.parse(await downloaded(page, "Download JSON"))).toEqual({
    ...solve(SUPPLIER_EXAMPLE),
    names: SUPPLIER_EXAMPLE.names,
  });
  await cell(page, "Name of x2").fill("=1+1");
  await texts(page, ".intervals").toContain("=1+1");
  expect(await downloaded(page, "Download CSV")).toMatch(
    /status,optimal\r\nobjective,6.65\r.*\nvariable,value\r\nTea,0.7\r\n'=1\+1,0.3\r.*\nNorth,Tea \(A\+\)/s,
  );
  await button(page, "A system with no solution").click();
  await expectStatus(page, /No solution/);
  expect(await downloaded(page, "Download CSV")).toMatch(
    /infeasible\r\nconflict,"Equation 2 needs/,
  );
});

test("Copy as fetch gives a program that asks for the same answer", async () => {
  const page = await openExample("A supplier's products");
  await button(page, "Copy as fetch").click();
  await texts(page, ".notice").toContain("Copied");
  const program = `(async () => { ${await clipboard(page)}; return result.objective; })()`;
  expect(await page.evaluate(program)).toBe(6.65);
});

test.skipIf(lacks("pdflatex"))("every table copies as LaTeX that compiles", async () => {
  const page = await openExample();
  const copied = [];
  async function copyAll(panel) {
    await expandAll(page);
    const buttons = await button(page.locator(panel), "Copy as LaTeX").all();
    expect(buttons.length).toBeGreaterThanOrEqual(await page.locator(`${panel} table`).count());
    for (const each of buttons) {
      await page.evaluate(() => navigator.clipboard.writeText(""));
      await each.click();
      await expect.poll(() => clipboard(page)).toContain("\\caption");
      copied.push(await clipboard(page));
    }
  }
  async function copyAfter(names, expected) {
    for (const name of names) await button(page, name).click();
    await texts(page, ".answer").toMatch(expected);
    await copyAll(".answer");
  }
  await cell(page, "Name of x1").fill("50% & $up_1");
  await copyAll("[aria-labelledby=problem-title]");
  await copyAfter([], /Certain/);
  await copyAfter(["All solutions"], /15 boxes/);
  await copyAfter(["Explanation"], /The search/);
  await copyAfter(["Check my x", "Start from the answer"], /A solution/);
  await copyAfter([MAX_MIN, "Minimal"], /minimal solutions/);
  await button(page, "A∘X = B").click();
  await page.getByLabel("Paste B").fill("0.7 0.7\n0.6 0.6\n0.4 0.4");
  await copyAfter([], /Download X/);
  await copyAfter(
    ["A system with no solution", "Optimum", "Fit the closest system"],
    /fitted system has/,
  );
  await copyAfter(["Drop the outliers"], /its outliers has/);
  const pdf = await typeset(copied.join("\\clearpage\n"));
  expect(pdf.match(/Table \d+:/g)).toHaveLength(19);
  expect(pdf).toMatch(/50% & \$up.1/);
  expect(pdf).toMatch(/measured +fitted +difference/);
});
