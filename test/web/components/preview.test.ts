// The preview of files that the reader is not certain of.
import { expect, test } from "vitest";
import { allCells, button, cell, drop, expectStatus, text, texts } from "../support/actions.ts";
import { open } from "../support/browser.ts";

const TOTALS = "sign,pump,valve,Razem,observed\nnoise,0.5,0.3,0.8,0.36\nleak,0.1,0.4,0.5,0.32";
const role = (page, line) => cell(page, `Role of the ${line}`);

async function previewOf(files) {
  const page = await open();
  await expectStatus(page, /./);
  const before = await allCells(page);
  await drop(page, files);
  await page.locator("dialog.preview[open]").waitFor();
  return { page, before };
}

/** The cells of A⁺, b and c, once the preview has closed. */
async function accepted(page) {
  await button(page, "Accept").click();
  await page.locator("dialog.preview").waitFor({ state: "detached" });
  return (await allCells(page)).split(" | ").toSpliced(1, 1).join(" | ");
}

test("marks each role, proposes one for a doubt, and replaces nothing until it is accepted", async () => {
  const { page, before } = await previewOf({ "faults.csv": TOTALS });
  await text(page, ".preview .reason").toBe(
    'faults.csv, cell D1: found the column "Razem", which is the sum of the others.',
  );
  const roles = await page
    .locator(".preview td select")
    .evaluateAll((all) => all.map(({ value }) => value).join(" "));
  expect(roles).toBe("names values values skipped b names values values");
  await role(page, 'column "Razem"').selectOption("Variable");
  await text(page, ".outcome").toContain('variables "pump", "valve", "Razem"');
  await button(page, "Cancel").click();
  expect(await allCells(page)).toBe(before);

  await drop(page, { "faults.csv": TOTALS });
  await role(page, 'row "leak"').selectOption("Left out");
  expect(await accepted(page)).toBe("0.5 0.3 | 0.36 | 0 0");
  await button(page, "Undo").click();
  expect(await allCells(page)).toBe(before);
});

test("cannot be accepted while the marks give no problem", async () => {
  const { page } = await previewOf({
    "faults.csv": "fault,noise,leak,fee\npump,0.5,,7\nvalve,0.3,0.4,8\nMay,0.36,0.32,",
  });
  expect(await button(page, "Accept").isDisabled()).toBe(true);
  await cell(page, "Each variable has a row").check();
  await text(page, ".outcome").toContain("cell C2: found an empty cell");
  await cell(page, "Empty cells are 0").check();
  expect(await accepted(page)).toBe("0.5 0.3 0 0.4 | 0.36 0.32 | 7 8");
});

test("offers other encodings where it had to guess one", async () => {
  const bytes = Buffer.concat([
    Buffer.from("c1f7b8d02cb8d0c3b0", "hex"),
    Buffer.from(",b\n0.9,0.6,0.3"),
  ]);
  const { page } = await previewOf({ "gbk.csv": bytes });
  await page.getByLabel("Encoding").selectOption("gbk");
  await text(page, ".outcome").toContain('variables "流感", "感冒"');
  expect(await accepted(page)).toBe("0.9 0.6 | 0.3 | 0 0");
});

test("lets the user say which of a script's matrices is which part", async () => {
  const { page } = await previewOf({
    "m.m": "R = [0.9 0.6; 0.3 0.8];\nS = [0.1 0.2; 0.3 0.4];\np = [0.1 0.3];\nw = [5 6];",
  });
  await text(page, ".outcome").toContain("A⁺ 2×2 from line 1; b from line 3; c from line 4");
  await page.getByRole("region", { name: '"S"' }).getByRole("combobox").selectOption("aPlus");
  expect(await accepted(page)).toBe("0.1 0.2 0.3 0.4 | 0.1 0.3 | 5 6");
});

test("does not open for a file that is certain", async () => {
  const page = await open();
  await drop(page, { "faults.csv": "sign,pump,observed\nnoise,0.5,0.36" });
  await texts(page, ".notice").toContain('variables "pump"; equations "noise"');
  expect(await page.locator("dialog.preview").count()).toBe(0);
});

test("a copied web table is read from its HTML, with its merged headings", async () => {
  const page = await open();
  const html =
    "<table><tr><th rowspan=2>sign</th><th colspan=2>Faults</th><th rowspan=2>b</th></tr><tr><th>pump</th><th>valve</th></tr><tr><td>noise</td><td>0.9</td><td>0.6</td><td>0.3</td></tr></table>";
  await page.evaluate((copied) => {
    const blob = (content, type) => new Blob([content], { type });
    const plain = "sign\tFaults\tb\npump\tvalve\nnoise\t0.9\t0.6\t0.3";
    return navigator.clipboard.write([
      new ClipboardItem({
        "text/html": blob(copied, "text/html"),
        "text/plain": blob(plain, "text/plain"),
      }),
    ]);
  }, html);
  await page.locator("td.aPlus input").first().press("Control+V");
  await texts(page, ".notice").toContain('variables "pump", "valve"; equations "noise"');
});
