// The next best, the costs' ranges, sweeps and random problems.
import { expect, test } from "vitest";
import { button, cell, cells, downloaded, expectStatus, texts } from "../support/actions.ts";
import { openLink } from "../support/browser.ts";

const NAME = "<b>&Leak";
const PROBLEM = {
  tnorm: "product",
  aPlus: [[0.8, 0.5]],
  b: [0.4],
  c: [1, 2],
  names: { variables: [NAME, "Wear"], equations: ["Noise"] },
};

test("the next best shows how it differs, and each cost has its range", async () => {
  const page = await openLink(PROBLEM);
  await button(page, "Next best").click();
  await texts(page, ".answer").toMatch(/no more.*1.1\s+220\s+<b>&Leak 0.5 to 0, Wear 0 to 0.8/s);
  await button(page, "Costs").click();
  await texts(page, ".answer").toMatch(/Leak\s+0.5\s+1\s+no limit\s+3.2\s+Wear\s+0\s+2\s+0.625/);
});

test("a sweep is plotted with its unsolvable stretch, and saves as SVG, CSV and LaTeX", async () => {
  const page = await openLink(PROBLEM);
  await button(page, "Sweep").click();
  await page.getByLabel("Vary").selectOption({ label: "The right side of Noise" });
  await cell(page, "Steps").fill("11");
  const csv = await downloaded(page, "Save the table as CSV");
  expect(csv).toMatch(/^\ufeffb\[Noise\],status,objective,<b>&Leak,Wear/);
  expect(csv.match(/^[\d.]+,(optimal,[\d.]+|infeasible)/gm).slice(-4)).toEqual([
    "0.7,optimal,0.875",
    "0.8,optimal,1",
    "0.9,infeasible",
    "1,infeasible",
  ]);
  expect(await downloaded(page, "Save the table as LaTeX")).toContain("$0.4$ & optimal & $0.5$");
  const saved = await page.evaluate(
    (text) => {
      const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
      const shade = svg.querySelector(".unsolvable");
      return [
        svg instanceof SVGSVGElement,
        svg.textContent,
        svg.querySelector(".objective").getAttribute("d").match(/[ML]/g).length,
        Math.round(shade.getAttribute("width")),
      ];
    },
    await downloaded(page, "Save the plot as SVG"),
  );
  // Nine points are solvable, and the shade covers a step and a half of the ten.
  expect(saved).toEqual([true, expect.stringContaining(NAME), 9, 66]);
  await cell(page, "Steps").fill("1");
  await texts(page, ".answer .error").toContain("from 2 to");
});

test("a random problem has a solution, and can be undone", async () => {
  const page = await openLink(PROBLEM);
  await button(page, "Random problem").click();
  await texts(page, ".notice").toContain("seed");
  await expectStatus(page, /Optimal/);
  expect((await cells(page, "aPlus")).split(" ")).toHaveLength(30);
  await button(page, "Undo").click();
  await expect.poll(() => cells(page, "aPlus")).toBe("0.8 0.5");
});

test("a random problem keeps the t-norm of a problem that has a bad cell", async () => {
  const page = await openLink({ ...PROBLEM, tnorm: "einstein" });
  await page.locator("td.aPlus input").first().fill("7");
  await button(page, "Random problem").click();
  await expectStatus(page, /Optimal/);
  expect(
    await page.locator("select").evaluateAll((all) => all.map(({ value }) => value)),
  ).toContain("einstein");
});

test.each([
  ["0", "1e12"],
  ["2", "2.0004"],
])("a sweep from %s to %s has whole labels that differ", async (from, to) => {
  const page = await openLink({ ...PROBLEM, aPlus: [[0.8, 0]] });
  await button(page, "Sweep").click();
  await page.getByLabel("Vary").selectOption({ label: `The cost of ${NAME}` });
  await cell(page, "From").fill(from);
  await cell(page, "To").fill(to);
  await button(page, "Save the plot as SVG").waitFor();
  const [cut, below] = await page.locator(".sweep-plot").evaluate((svg) => {
    const { x, width } = svg.viewBox.baseVal;
    const isCut = (box) => box.x < x || box.x + box.width > x + width;
    return [
      [...svg.querySelectorAll("text[text-anchor]")].filter((text) => isCut(text.getBBox())).length,
      [...svg.querySelectorAll(":scope > text")].slice(0, 5).map((text) => text.textContent),
    ];
  });
  expect([cut, new Set(below).size]).toEqual([0, 5]);
});

test("an interval cannot be swept, and Ctrl+Z in a sweep's field leaves the problem alone", async () => {
  const page = await openLink({ ...PROBLEM, b: [[0.3, 0.4]] });
  await button(page, "Sweep").click();
  expect(await page.getByLabel("Vary").textContent()).not.toContain("right side");
  await button(page, "Random problem").click();
  await texts(page, ".sweep-controls").toContain("right side");
  await cell(page, "To").fill("0.3");
  await cell(page, "To").press("Control+z");
  expect((await cells(page, "aPlus")).split(" ")).toHaveLength(30);
});
