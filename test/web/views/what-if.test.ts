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
  await texts(page, ".answer").toMatch(/no more.*1.1 \(220%\)\s+<b>&Leak 0.5 to 0, Wear 0 to 0.8/s);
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
