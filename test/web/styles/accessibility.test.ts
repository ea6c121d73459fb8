// The playground can be seen and reached, at each size and in each colour scheme.
import axe from "axe-core";
import { expect, test } from "vitest";
import { button, cell, drop, expandAll, expectStatus, texts } from "../support/actions.ts";
import { DESKTOP, ORIGIN, open, openExample, PHONE } from "../support/browser.ts";

async function violations(page) {
  const report = await page.evaluate(() => window.axe.run());
  expect(report.passes.map(({ id }) => id)).toContain("color-contrast");
  return report.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

test.each([
  ["light", DESKTOP],
  ["dark", PHONE],
])("axe finds nothing in any view, in the %s, at %o", async (colorScheme, viewport) => {
  const page = await open(ORIGIN, { colorScheme, viewport });
  await page.evaluate(axe.source);
  for (const [names, expected] of [
    [[], /Certain/],
    [["All solutions"], /boxes/],
    [["Next best"], /irredundant/],
    [["Costs"], /stays optimal/],
    [["Sweep"], /as SVG/],
    [["The paper's example", "Explanation"], /The search/],
    [["Check my x", "Start from the answer"], /A solution/],
    [["A system with no solution", "Optimum", "Fit the closest system"], /fitted system has/],
    [["Allow a margin", "A∘X = B"], /Use a margin/],
    [["New", "Paste…"], /Waiting for b/],
  ]) {
    for (const name of names) await button(page, name).click();
    await texts(page, ".answer").toMatch(expected);
    expect(await violations(page), names.join()).toEqual([]);
  }
  await button(page, "Close").click();
  await drop(page, { "faults.csv": "sign,a+1,a-1,Total,b\nnoise,0.5,0.3,0.8,0.3\ncost,2" });
  await texts(page, ".outcome").toContain("This reads");
  expect(await violations(page), "the preview").toEqual([]);
});

test("at 1440 px no table of the paper's example is clipped, and no name is cut short", async () => {
  const page = await openExample(undefined, { viewport: DESKTOP });
  const clipped = (selector) =>
    page
      .locator(selector)
      .evaluateAll((all) =>
        all.map((each) => each.scrollWidth - each.clientWidth).filter((by) => by > 1),
      );
  for (const [tab, expected] of [
    ["All solutions", /15 boxes/],
    ["Explanation", /The search/],
  ]) {
    await button(page, tab).click();
    await texts(page, ".answer").toMatch(expected);
    await expandAll(page);
    expect(await clipped(".scroll")).toEqual([]);
  }
  await button(page, "Optimum").click();
  await cell(page, "Name of x1").fill("Worn camshaft position sensor");
  await cell(page, "Name of equation 1").fill("Warm restarts are slow");
  await texts(page, ".intervals").toContain("camshaft");
  expect(await clipped("th, th input, th span")).toEqual([]);
});

test("on a phone, in the dark, nothing sticks out", async () => {
  const page = await openExample(undefined, { viewport: PHONE, colorScheme: "dark" });
  await button(page, "Explanation").click();
  await page.locator(".tree").waitFor();
  expect(
    await page.evaluate(() => [
      document.documentElement.scrollWidth,
      getComputedStyle(document.body).backgroundColor,
    ]),
  ).toEqual([360, "rgb(15, 21, 21)"]);
});

test("on a phone the status stays in sight, and Tab reaches the problem first", async () => {
  const page = await openExample(undefined, { viewport: PHONE });
  await expectStatus(page, /10.717/);
  await cell(page, "c, x1").fill("oops");
  await texts(page, ".status-bar").toContain('c, x1: found "oops"');
  expect((await page.locator(".status-bar").boundingBox()).y).toBe(0);
  await page.setViewportSize(DESKTOP);
  await page.locator(".examples button").last().press("Tab");
  expect(
    await page.evaluate(
      () => document.activeElement.closest(".card").querySelector("h2").textContent,
    ),
  ).toBe("Problem");
});

test("a bad cell does not scroll the page, though the answer under it goes", async () => {
  const page = await openExample(undefined, { viewport: PHONE });
  await texts(page, ".notes").toMatch(/Certain/);
  const field = cell(page, "c, x1");
  await field.evaluate((input) => {
    input.scrollIntoView();
    input.focus();
  });
  const before = await field.boundingBox();
  await page.keyboard.type("x");
  await expectStatus(page, /needs mending/, "invalid");
  expect(await field.boundingBox()).toEqual(before);
});
