// Pasting into the grids, and dropping files on the page.
import { expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { SUPPLIER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { toLp } from "../../../src/index.ts";
import {
  allCells,
  button,
  cell,
  cells,
  downloaded,
  drop,
  expectStatus,
  pasteInto,
  text,
  texts,
} from "../support/actions.ts";
import { MAX_MIN, open, openExample } from "../support/browser.ts";

test("pasting fills cells, grows the grids, and can be undone", async () => {
  const page = await openExample(MAX_MIN);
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
  await button(page, MAX_MIN).click();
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
  await text(page, ".notice").toContain('aPlus.csv, cell B1: found "oops"');
  await expectStatus(page, /6.65/);

  const matrix = Array.from({ length: 200 }, () => Array(200).fill(0.9));
  const bytes = await writeXlsxFile([
    { sheet: "A+", data: matrix },
    { sheet: "b", data: matrix.map(() => [0.5]) },
  ]).toBuffer();
  await drop(page, { "large.xlsx": bytes });
  await texts(page, ".summary").toContain("200 equations, 200 variables");
  await expectStatus(page, /Optimal\s+0\b/);
  expect(await page.locator(".grid").count()).toBe(0);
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
  const before = await allCells(page);
  await pasteInto(page, "A⁻, equation 1, x1", "0.1\t0.2\n0.3\t0.4");
  await texts(page, ".notice").toContain("A⁻ is 2×2, but A⁺ is 3×4");
  expect(await allCells(page)).toBe(before);
  await button(page, "New").click();
  await pasteInto(page, "b, equation 1", "0.5\n0.4\n0.3\n0.2");
  await expectStatus(page, /No solution/);
  await pasteInto(page, "A⁺, equation 1, x1", "0.5 0\n0.4 0\n0 0.3\n0 0.2");
  await expectStatus(page, /Optimal/);
  expect(await cells(page, "b")).toBe("0.5 0.4 0.3 0.2");
});
