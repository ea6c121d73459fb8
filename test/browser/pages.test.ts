import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { steinerCover } from "../../bench/clause-generators.ts";
import { OPENING_EXAMPLE, SUPPLIER_EXAMPLE } from "../../src/catalogue/examples.ts";
import { questionNames } from "../../src/core/host.ts";
import { toFragment } from "../../src/formats/write/share-link.ts";
import { solve, toLp } from "../../src/index.ts";
import { blocksOf } from "../support/docs.ts";
import {
  button,
  cell,
  cells,
  clipboard,
  downloaded,
  drop,
  expectStatus,
  pasteInto,
  texts,
} from "./actions.ts";
import { open, openExample, worker } from "./browser.ts";

test("it opens on an example, solved in the page, in under 100 KB from its own host", async () => {
  const page = await open();
  await expectStatus(page, /Optimal\s+5.245756923.*gap 0%.*ms.*in this page/s);
  await texts(page, ".standings").toMatch(/Certain.*Heating/);
  expect([
    await page.locator(".meets").count(),
    await page.locator(".intervals circle").count(),
  ]).toEqual([4, 4]);
  expect(page.requested.filter((url) => url.includes("/v1/"))).toEqual([]);
  expect(page.requested).toContain(`${worker.url}/worker.js`);
  expect(page.requested.filter((url) => !url.startsWith(worker.url))).toEqual([]);
  const bodies = await Promise.all(
    [...new Set(page.requested)].map(async (url) => (await fetch(url)).arrayBuffer()),
  );
  expect(bodies.reduce((sum, body) => sum + gzipSync(body).length, 0)).toBeLessThan(100_000);
  expect((await fetch(worker.url)).headers.get("Content-Security-Policy")).toMatch(
    /^default-src 'none'; script-src 'self'; style-src 'self';/,
  );
});

test("the API is a choice, and has a repeat in its cache", async () => {
  for (const pattern of [/10.717.*cache/s, /10.717.*cache hit/s]) {
    const page = await openExample();
    await cell(page, "Where to solve").selectOption("api");
    await expectStatus(page, pattern);
  }
});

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

test("pasting fills cells, grows the grids, and can be undone", async () => {
  const page = await open();
  await button(page, "Ordinary max-min equations").click();
  await pasteInto(page, "A⁺, equation 3, x4", "0,45\t30%\r\n1/4\toops\r\n");
  await expect
    .poll(() => cell(page, "A⁺, equation 4, x5").getAttribute("aria-invalid"))
    .toBe("true");
  expect(
    await Promise.all(
      ["3, x4", "3, x5", "4, x4"].map((name) => cell(page, `A⁺, equation ${name}`).inputValue()),
    ),
  ).toEqual(["0.45", "0.3", "0.25"]);
  await button(page, "Undo").click();
  expect(await cell(page, "A⁺, equation 4, x5").count()).toBe(0);

  await button(page, "Paste…").click();
  await page.locator("textarea").fill("\\begin{bmatrix} 0.9 & 0.2 \\\\ 0.1 & 0.8 \\end{bmatrix}");
  await button(page, "Replace").click();
  await expectStatus(page, /Waiting for b/, "waiting");
  expect(await cells(page, "c")).toBe("0 0");
  await pasteInto(page, "b, equation 1", "b = [0.5 0.3];");
  await pasteInto(page, "c, x1", "2\t1.5");
  await expectStatus(page, /Optimal\s+1.45/);
});

test("a paper's passage can be pasted, and the page says what it read", async () => {
  const page = await open();
  const notice = () => page.locator(".notice").innerText();
  await button(page, "Ordinary max-min equations").click();
  await pasteInto(
    page,
    "A⁺, equation 1, x1",
    String.raw`Minimize $z = 12x_1 + 35x_2 + x_3$ subject to $x \circ A \ge b$ and $x_1 \le 0.5$, where
    \[ A = \begin{bmatrix} 0.9 & 0.6 \\ 0.3 & 0.8 \\ 0.1 & 0.1 \end{bmatrix}, \quad b = (0.3, 0.4) \]`,
  );
  await expectStatus(page, /Optimal\s+4.8\b/);
  expect(await notice()).toMatch(
    /A⁺ 3×2 from line 2.*no t-norm, so it stays minimum.*Warning.*line 1 were left out/s,
  );
  expect(await cell(page, "A⁺, equation 2, x1").inputValue()).toBe("0.6");

  await page.getByLabel("a row for each variable").check();
  await pasteInto(page, "A⁻, equation 1, x1", "[1 2; 3 4; 5 6] / 100");
  await expect
    .poll(notice)
    .toContain("A⁻ 2×3 from line 1, as each value / 100, with a row for each variable");
  expect(await cell(page, "A⁻, equation 1, x3").inputValue()).toBe("0.05");
  await drop(page, { "aMinus.csv": "0,0\n0,0\n0.07,0" });
  await expect.poll(() => cell(page, "A⁻, equation 1, x3").inputValue()).toBe("0.07");
  expect(await cell(page, "A⁺, equation 2, x1").inputValue()).toBe("0.6");
});

test("files can be dropped, and what is downloaded opens again", async () => {
  const page = await openExample();
  await expectStatus(page, /10.717/);
  await drop(page, { "plan.csv": await downloaded(page, "Template") });
  await expectStatus(page, /6.65/);
  expect(await downloaded(page, "Save as LP")).toBe(toLp(SUPPLIER_EXAMPLE));
  expect(JSON.parse(await downloaded(page, "Save as JSON")).names).toEqual(SUPPLIER_EXAMPLE.names);
  expect(page.requested.join()).not.toContain("workbook");

  await drop(page, { "aPlus.csv": "0.5,oops" });
  await expect
    .poll(() => page.locator(".notice").innerText())
    .toContain('aPlus.csv, cell B1: found "oops"');
  await expectStatus(page, /6.65/);

  const matrix = Array.from({ length: 200 }, () => Array(200).fill(0.9));
  const bytes = await writeXlsxFile([
    { sheet: "A+", data: matrix },
    { sheet: "b", data: matrix.map(() => [0.5]) },
  ]).toBuffer();
  await drop(page, { "large.xlsx": bytes });
  await expect
    .poll(() => page.locator(".summary").allInnerTexts().then(String))
    .toContain("200 equations, 200 variables");
  await expectStatus(page, /Optimal\s+0\b/);
  expect(await page.locator(".grid").count()).toBe(0);
});

test("a shared link reopens the problem, and a name with markup stays text", async () => {
  const name = `<img src=x onerror="document.title='hacked'">`;
  const page = await open();
  await button(page, "A system with no solution").click();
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

  const damaged = await open(`${worker.url}/#1.xyz`);
  await expect.poll(() => damaged.locator(".notice").innerText()).toContain("damaged");
});

test.each(["api", "page"])(
  "the solution set and the explanation are drawn (%s)",
  async (engine) => {
    const page = await openExample();
    await cell(page, "Where to solve").selectOption(engine);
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

test("a long solve in the page shows progress, and Cancel keeps the best so far", async () => {
  const page = await openExample();
  await expectStatus(page, /10.717.*in this page/s);
  await page.evaluate((hash) => location.assign(hash), await toFragment(steinerCover(45)));
  await expectStatus(page, /Best so far.*bound \d+ · gap/s, "solving");
  await button(page, "Cancel").click();
  await expectStatus(page, /Best so far.*cancelled/s, "cancelled");
  await expect.poll(() => page.workers().length).toBe(0);
});

test("on a phone, in the dark, nothing sticks out", async () => {
  const page = await openExample(undefined, {
    viewport: { width: 360, height: 740 },
    colorScheme: "dark",
  });
  await button(page, "Explanation").click();
  await page.locator(".tree").waitFor();
  expect(
    await page.evaluate(() => [
      document.documentElement.scrollWidth,
      getComputedStyle(document.body).backgroundColor,
    ]),
  ).toEqual([360, "rgb(15, 21, 21)"]);
});

test("the reference lists every operation, tries each question, and calls no other host", async () => {
  const { paths } = await (await fetch(`${worker.url}/openapi.json`)).json();
  const page = await open(`${worker.url}/reference`);
  await expect
    .poll(() => page.locator(".nav-bar-path").count())
    .toBe(Object.values(paths).flatMap(Object.keys).length);
  await page.getByRole("button", { name: "Python" }).first().waitFor();
  for (const at of questionNames().keys()) {
    const [reply] = await Promise.all([
      page.waitForResponse(/\/v1\//),
      page.getByRole("button", { name: /^try/i }).nth(at).click(),
    ]);
    expect(reply.status(), reply.url()).toBe(200);
  }
  expect(page.requested.filter((url) => !url.startsWith(worker.url))).toEqual([]);
});

describe("from another origin", () => {
  async function serve(html, script) {
    const server = createServer(({ url }, reply) =>
      url.endsWith(".js")
        ? reply.setHeader("Content-Type", "text/javascript").end(script)
        : reply.setHeader("Content-Type", "text/html").end(html),
    );
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    onTestFinished(() => server.close());
    return open(`http://127.0.0.1:${server.address().port}`);
  }

  test("the guide's page solves in a Web Worker", async () => {
    const [script, html] = blocksOf("docs/guide.md", "js|html", worker.url);
    const page = await serve(html, script);
    await texts(page, "#answer").toBe(
      "Battery 0.00, Fuel pump 0.75, Thermostat 0.20, Spark plugs 0.00",
    );
    for (const value of ["0.3", "0.6", "0.45"]) await page.locator("input").fill(value);
    await texts(page, "#answer").toContain("Thermostat 0.50");
    await page.locator("input").fill("0");
    await texts(page, "#answer").toContain("needs");
    expect(page.workers()).toHaveLength(1);
  });

  test.each([
    ["api.html", true],
    ["in-page.html", false],
  ])("examples/%s follows its slider", async (name, callsApi) => {
    const html = readFileSync(`examples/${name}`, "utf8").replace(
      "http://127.0.0.1:8787",
      worker.url,
    );
    const page = await serve(html);
    const answer = () => page.locator("#answer").innerText();
    await expect.poll(answer).toBe("Tea 0.7, Coffee 0.3, Cocoa 0.8");
    await page.locator("input").fill("0.5");
    await expect.poll(answer).toBe("Tea 0.7, Coffee 0.6, Cocoa 0.9");
    expect(page.requested.some((url) => url.includes("/v1/solve"))).toBe(callsApi);
  });
});

test("a tolerance that acts as a margin is pointed out, and one button makes it one", async () => {
  const problem = { tnorm: "product", aPlus: [[0.8]], b: [0.4], c: [1], tolerance: 0.04 };
  const page = await open();
  await drop(page, { "noisy.json": JSON.stringify(problem) });
  await expectStatus(page, /Optimal\s+0.5\s.*reaches 0.45.*set margin to 0.04/s);
  await button(page, "Use it as a margin").click();
  await expectStatus(page, /^(?!.*band)Optimal\s+0.45/s);
  expect(await cell(page, "Margin").inputValue()).toBe("0.04");
});

describe("other compositions, negations and objectives", () => {
  const heading = (page) => page.locator(".masthead p").innerText();
  const choose = (page, name, value) => page.getByRole("combobox", { name }).selectOption(value);
  const opened = async (problem, options) =>
    open(`${worker.url}/${await toFragment(problem)}`, options);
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
    const page = await opened({ tnorm: "minimum", aPlus: [[0.2]], b: [0.4], c: [1] });
    await choose(page, "Composition", "min-s");
    await expectStatus(page, /Optimal\s+0.4\s/);
    expect(await heading(page)).toMatch(/the least of all S\(a⁺,\sx\)/);
    expect(await heights(page)).toEqual([40, 40, 100]);
    await expect.poll(() => page.locator(".intervals title").textContent()).toBe("{0.4}");
    expect(await page.locator(".meets input").getAttribute("aria-label")).toBe(
      "A⁺, equation 1, x1",
    );
    await button(page, "All solutions").click();
    await expect
      .poll(() => page.locator(".answer").innerText())
      .toMatch(/least is \(0.4\).*maximal/);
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
    const page = await open();
    await button(page, "A minimax objective").click();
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
    const page = await opened(
      {
        tnorm: "nilpotent-minimum",
        negation: { family: "yager", parameter: 2 },
        aPlus: [[0.7]],
        b: [0.2],
        relation: ">=",
        c: [1],
      },
      { viewport: { width: 360, height: 740 } },
    );
    await expectStatus(page, /Optimal\s+0.3\s.*no solution attains/s);
    expect(await page.locator(".intervals").innerText()).toContain("0.300000001");
    await button(page, "All solutions").click();
    await expect
      .poll(() => page.locator(".values").allInnerTexts().then(String))
      .toContain("(0.3, 1]");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("so is the open end of a variable's range", async () => {
    const page = await opened({
      tnorm: "product",
      negation: "product",
      aPlus: [[0.5]],
      aMinus: [[0.9]],
      b: [0.4],
      relation: "<=",
    });
    await expect.poll(() => page.locator(".intervals title").textContent()).toBe("(0, 0.8]");
  });
});

describe.each(["api", "page"])("the questions that data raises (%s)", (engine) => {
  async function start(example) {
    const page = await openExample(example, { viewport: { width: 360, height: 740 } });
    await cell(page, "Where to solve").selectOption(engine);
    return page;
  }

  test("the bars are the true ranges, and a moving slider asks for none", async () => {
    const page = await start();
    await expect.poll(() => page.locator(".intervals title").nth(8).textContent()).toBe("{0.8}");
    await texts(page, ".standings").toMatch(/Certain.*x9/);
    await page.getByLabel("Optimal solutions only").check();
    await texts(page, ".standings").toContain("The optimum is unique");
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
    expect(asked() - before).toBe(engine === "api" ? 1 : 0);
  });

  test("only a unipolar system has minimal or maximal solutions", async () => {
    const page = await start("Ordinary max-min equations");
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
    expect(await page.locator('[aria-label="A⁻"] .blamed th').allInnerTexts()).toEqual(["2", "4"]);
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
    const page = await start("Ordinary max-min equations");
    await button(page, "A∘X = B").click();
    await page.getByLabel("Paste B").fill("0.7 0.9");
    await texts(page, ".typed .error").toContain("expected 3");
    await page.getByLabel("Paste B").fill("Heat,Noise\n0.7,1\n0.6,0.6\n0.4,0.4");
    await texts(page, ".typed .error").toMatch(/^Noise: no solution/);
    await page.getByLabel("Approximate a column").check();
    await texts(page, ".typed").toMatch(/Heat\s+Noise.*x4.*Noise: .*0.1/s);
    expect(await downloaded(page, "Download X")).toContain(",Heat,Noise\r\nx1,");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
