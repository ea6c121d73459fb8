import { expect, test } from "vitest";
import { OPENING_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { solve } from "../../../src/index.ts";
import {
  allCells,
  button,
  cell,
  downloaded,
  expectStatus,
  resize,
  text,
  texts,
} from "../support/actions.ts";
import { open, openExample, openLink, PHONE } from "../support/browser.ts";

test("the slider moves the opening answer, and a step there and back changes nothing", async () => {
  const page = await open();
  const [slider, parameter] = [cell(page, "Parameter slider"), cell(page, "Parameter p")];
  const objectiveAt = async (key) => {
    await slider.press(key);
    const tnorm = { family: "yager", parameter: Number(await parameter.inputValue()) };
    const { objective } = solve({ ...OPENING_EXAMPLE.problem, tnorm });
    await expect
      .poll(async () => Number(await cell(page, "Objective").innerText()))
      .toBeCloseTo(objective, 8);
    return objective;
  };
  const seen = [await objectiveAt("ArrowRight"), await objectiveAt("ArrowLeft")];
  expect(await parameter.inputValue()).toBe("2");
  seen.push(await objectiveAt("Home"), await objectiveAt("End"));
  expect(new Set(seen).size).toBe(4);
  await parameter.fill("2.345");
  await parameter.press("Tab");
  await objectiveAt("ArrowLeft");
  await objectiveAt("ArrowRight");
  expect(await parameter.inputValue()).toBe("2.345");
});

test("the answer follows edits by keyboard, and a bad cell is marked where it is", async () => {
  const page = await openExample();
  await cell(page, "A⁻, equation 10, x1").focus();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.type("2,5");
  await expectStatus(page, /11.317/);
  const top = () =>
    cell(page, "A⁺, equation 2, x3").evaluate((at) => at.getBoundingClientRect().top + scrollY);
  const place = await top();
  await cell(page, "A⁺, equation 2, x3").fill("1.7");
  await expectStatus(page, /One entry needs mending/, "invalid");
  expect(await page.locator("[aria-invalid=true]").getAttribute("aria-label")).toBe(
    "A⁺, equation 2, x3",
  );
  expect(await top()).toBe(place);
  expect(await page.locator(".faults").innerText()).toContain("expected a number from 0 to 1");
  await cell(page, "A⁺, equation 2, x3").fill("0.64");
  const curve = () => page.locator(".plot polyline").first().getAttribute("points");
  const before = await curve();
  await cell(page, "Parameter slider").press("End");
  await expectStatus(page, /No solution/);
  expect(await curve()).not.toBe(before);
});

test("shrinking and regrowing keeps cells, names and a ratio's denominator", async () => {
  const page = await openExample("A supplier's products");
  await page.getByRole("combobox", { name: "Kind of objective" }).selectOption("ratio");
  await cell(page, "Denominator d").fill("1 2 3 4");
  const before = await allCells(page);
  await resize(page, "Variables", 2);
  await resize(page, "Equations", 1);
  await cell(page, "A⁺, equation North, Tea").fill("0.95");
  await page.reload();
  await resize(page, "Variables", 4);
  await resize(page, "Equations", 5);
  expect(await allCells(page)).toBe(before.replace("0.9", "0.95"));
  expect(await cell(page, "Denominator d").inputValue()).toBe("1 2 3 4");
  expect(await cell(page, "A⁻, equation Online, Juice").inputValue()).toBe("0.4");
});

const heading = (page) => page.locator(".masthead p").innerText();
const choose = (page, name, value) => page.getByRole("combobox", { name }).selectOption(value);
/** The height of a plot's curve for a = 0.4, at x = 0, 0.2 and 1. */
const heights = async (page, plot = 0) => {
  const points = await page
    .locator(".plot")
    .nth(plot)
    .locator("polyline")
    .nth(1)
    .getAttribute("points");
  return [0, 40, 200].map((at) => 100 - Number(points.split(" ")[at].split(",")[1]));
};

test("the heading and the plot follow the composition, and a missing A⁻ stays missing", async () => {
  const page = await openLink({ tnorm: "minimum", aPlus: [[0.2]], b: [0.4], c: [1] });
  await choose(page, "Composition", "min-s");
  await expectStatus(page, /Optimal\s+0.4\s/);
  expect(await heading(page)).toMatch(/the least of all S\(a⁺,\sx\)/);
  expect(await heights(page)).toEqual([40, 40, 100]);
  await expect.poll(() => page.locator(".intervals title").textContent()).toBe("{0.4}");
  expect(await page.locator(".meets input").getAttribute("aria-label")).toBe("A⁺, equation 1, x1");
  await button(page, "All solutions").click();
  await text(page, ".answer").toMatch(/least is \(0.4\).*maximal/);
  await cell(page, "A⁻, equation 1, x1").fill("0");
  await cell(page, "c, x1").fill("-1");
  await expectStatus(page, /Optimal\s+-0.6\s/);

  await choose(page, "Composition", "min-implication");
  await expect.poll(() => heights(page)).toEqual([0, 20, 100]);
  await choose(page, "Negation", "product");
  await expect.poll(() => heights(page, 1)).toEqual([100, 0, 0]);
  expect(await heading(page)).toMatch(/I\(a⁻,\sn\(x\)\)/);
  await choose(page, "Composition", "max-average");
  await expect.poll(() => heights(page)).toEqual([20, 30, 70]);
  expect(await page.getByRole("combobox", { name: "T-norm" }).count()).toBe(0);
  const { tnorm, ...rest } = JSON.parse(await downloaded(page, "Save as JSON"));
  expect([tnorm, rest]).toMatchObject([undefined, { aMinus: [[0]], negation: "product" }]);
});

test("an objective is a preset, a formula or a ratio", async () => {
  const page = await openExample("A minimax objective");
  await expectStatus(page, /Optimal\s+0.84\s/);
  expect(await heading(page)).toContain("the greatest of all c*x where");
  expect(await page.locator("#setting-sense").innerText()).not.toContain("c·x");
  await button(page, "Explanation").click();
  expect(await page.locator(".unexplained").innerText()).toContain("need the objective c·x");
  await choose(page, "Kind of objective", "sum sign(x)");
  await expectStatus(page, /Optimal\s+1\s/);
  await cell(page, "Term in c and x").fill("sin(9*x)");
  await expectStatus(page, /objective.term/, "invalid");
  await choose(page, "Kind of objective", "ratio");
  await cell(page, "Denominator d").fill("0 0 0");
  await cell(page, "c₀ and d₀").fill("0 2");
  // Gamma alone, at 0.9, costs 1.35.
  await expectStatus(page, /Optimal\s+0.675\s/);
  expect(await downloaded(page, "Save as CSV")).toContain("objective,ratio,0,0,0,constants,0,2");
});

test("an open end is shown as one, and fits a phone", async () => {
  const page = await openLink(
    {
      tnorm: "nilpotent-minimum",
      negation: { family: "yager", parameter: 2 },
      aPlus: [[0.7]],
      b: [0.2],
      relation: ">=",
      c: [1],
    },
    { viewport: PHONE },
  );
  await expectStatus(page, /Optimal\s+0.3\s.*no solution attains/s);
  expect(await page.locator(".intervals").innerText()).toContain("0.300000001");
  await button(page, "All solutions").click();
  await texts(page, ".values").toContain("(0.3, 1]");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("so is the open end of a variable's range", async () => {
  const page = await openLink({
    tnorm: "product",
    negation: "product",
    aPlus: [[0.5]],
    aMinus: [[0.9]],
    b: [0.4],
    relation: "<=",
  });
  await expect.poll(() => page.locator(".intervals title").textContent()).toBe("(0, 0.8]");
});
