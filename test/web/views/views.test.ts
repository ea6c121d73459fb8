import { describe, expect, test } from "vitest";
import { button, cell, cells, downloaded, expectStatus, texts } from "../support/actions.ts";
import { MAX_MIN, openExample, PHONE } from "../support/browser.ts";

test.each(["api", "page"])(
  "the solution set and the explanation are drawn (%s)",
  async (backend) => {
    const page = await openExample();
    await cell(page, "Where to solve").selectOption(backend);
    await button(page, "All solutions").click();
    await expect.poll(() => page.locator(".values tbody tr").count()).toBe(15);
    await button(page, "Explanation").click();
    await expect.poll(() => page.locator(".tree rect").count()).toBe(6);
    expect([
      await page.locator("details").count(),
      await page.locator(".explanation li").count(),
    ]).toEqual([5, 10]);
    await texts(page, ".explanation").toMatch(
      /Table 4: S′ᵢⱼ.*best node's 0.62\d+ to the objective, 10.717/s,
    );
  },
);

describe.each(["api", "page"])("the views of measured data (%s)", (backend) => {
  async function start(example) {
    const page = await openExample(example, { viewport: PHONE });
    await cell(page, "Where to solve").selectOption(backend);
    return page;
  }

  test("the bars are the true ranges, and a moving slider asks for none", async () => {
    const page = await start();
    await expect.poll(() => page.locator(".intervals title").nth(8).textContent()).toBe("{0.8}");
    await texts(page, ".notes").toMatch(/Certain.*x9/);
    await page.getByLabel("Optimal solutions only").check();
    await texts(page, ".notes").toContain("The optimum is unique");
    const asked = () => page.requested.filter((url) => url.includes("/ranges")).length;
    const before = asked();
    await cell(page, "c, x1").evaluate(async (input) => {
      for (let cost = 2; cost < 10; cost++) {
        input.value = cost;
        input.dispatchEvent(new Event("input", { bubbles: true }));
        await new Promise((wake) => setTimeout(wake, 100));
      }
    });
    await page.locator(".intervals[aria-busy=false]").waitFor();
    expect(asked() - before).toBe(backend === "api" ? 1 : 0);
  });

  test("only a unipolar system has minimal or maximal solutions", async () => {
    const page = await start(MAX_MIN);
    await button(page, "Minimal").click();
    await texts(page, ".answer").toMatch(/\d minimal solutions/);
    await button(page, "Min-max equations").click();
    await button(page, "Maximal").click();
    await texts(page, ".values").toContain("Port");
    await button(page, "The paper's example").click();
    await texts(page, ".tabs").not.toMatch(/imal/);
  });

  test("no solution leads to three remedies, and none changes b", async () => {
    const page = await start("A system with no solution");
    await expectStatus(page, /Equation 2 needs x2 ≥ 0.7, but equation 4/);
    expect(await page.locator('[aria-label="A⁻"] .flagged th').allInnerTexts()).toEqual(["2", "4"]);
    await texts(page, ".remedy").toMatch(
      /margin\s+Use this when.*closest system\s+Use this when.*outliers\s+Use this when/s,
    );

    await button(page, "Fit the closest system").click();
    await texts(page, ".remedy-view").toMatch(
      /measured\s+fitted\s+difference.*2\s+0.56\s+0.426667\s+-0.133333.*4\s+0.4\s+0.533333\s+0.133333/s,
    );
    await expectStatus(page, /No solution/);
    expect(JSON.parse(await downloaded(page, "Download closest.json")).b[3]).toBeCloseTo(
      0.4 + 2 / 15,
      8,
    );
    expect(await downloaded(page, "Download closest.csv")).toMatch(
      /remedy,No right side.*\n4,0.4,0.5333/s,
    );

    await button(page, "Drop the outliers").click();
    await texts(page, ".remedy-view").toMatch(/Drop 1 equation: [24]. Proven.*x3/s);
    expect(await downloaded(page, "Download outliers.csv")).toMatch(/\n[24],dropped/);

    await button(page, "Allow a margin").click();
    await button(page, "Use a margin of 0.14").click();
    await expectStatus(page, /Optimal.*within a margin of 0.14/s);
    expect(await cells(page, "b")).toBe("0.45 0.56 0.48 0.4");
    expect(await downloaded(page, "Download CSV")).toContain("optimal\r\nmargin,0.14");
    expect(JSON.parse(await downloaded(page, "Download JSON")).margin).toBe(0.14);
  });

  test("one's own x is checked, equation by equation", async () => {
    const page = await start("A supplier's products");
    await button(page, "Check my x").click();
    await button(page, "Start from the answer").click();
    await texts(page, ".typed").toContain(
      "A solution. Its objective is 6.65, and the optimum is 6.65.",
    );
    await page.getByLabel("Your x").fill("0.9 0.3 0.8 0.5");
    await texts(page, ".typed").toMatch(
      /Not a solution.*North\s+0.8\s+\{0.6\}\s+too high, by Tea/s,
    );
    await page.getByLabel("Your x").fill("0.7000003 0.3 0.8 0.5");
    await texts(page, ".typed").toContain("A tolerance of 1e-6 accepts it");
    await page.getByLabel("Your x").fill("0.9 0.3 0.8");
    await texts(page, ".typed .error").toMatch(/found a list of 3, expected a list of 4/);
    await page.getByLabel("Your x").fill("Coffee,0.3\nTea,0.7\nCocoa,0.8\nJuice,0.5");
    await texts(page, ".typed .error").toContain("in one order");
  });

  test("a pasted B gives X, or names the column that has none", async () => {
    const page = await start(MAX_MIN);
    await button(page, "A∘X = B").click();
    await page.getByLabel("Paste B").fill("0.7 0.9");
    await texts(page, ".typed .error").toContain("expected 3");
    await page.getByLabel("Paste B").fill("Heat,SeededRandom\n0.7,1\n0.6,0.6\n0.4,0.4");
    await texts(page, ".typed .error").toMatch(/^SeededRandom: no solution/);
    await page.getByLabel("Approximate a column").check();
    await texts(page, ".typed").toMatch(/Heat\s+SeededRandom.*x4.*SeededRandom: .*0.1/s);
    expect(await downloaded(page, "Download X")).toContain(",Heat,SeededRandom\r\nx1,");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
