// The API reference, and the sample pages that load bifre from another origin.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { questionNames } from "../../src/core/host.ts";
import { blocksOf } from "../support/docs.ts";
import { text, texts } from "./support/actions.ts";
import { ORIGIN, open, openElsewhere } from "./support/browser.ts";

test("the reference lists every operation, tries each question, and calls no other host", async () => {
  const { paths } = await (await fetch(`${ORIGIN}/openapi.json`)).json();
  const page = await open(`${ORIGIN}/reference`);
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
  expect(page.requested.filter((url) => !url.startsWith(ORIGIN))).toEqual([]);
});

describe("from another origin", () => {
  test("the guide's page solves in a Web Worker", async () => {
    const [html] = blocksOf("docs/guide.md", "html", ORIGIN);
    const page = await openElsewhere(html);
    await texts(page, "#answer").toBe(
      "Battery 0.00, Fuel pump 0.75, Thermostat 0.20, Spark plugs 0.00",
    );
    for (const value of ["0.3", "0.6", "0.45"]) await page.locator("input").fill(value);
    await texts(page, "#answer").toContain("Thermostat 0.50");
    await page.locator("input").fill("0");
    await texts(page, "#answer").toContain("needs");
    await expect.poll(() => page.workers().length).toBe(1);
  });

  test("a page reads a file with /files.js", async () => {
    const page = await openElsewhere(`<p id="answer"></p><script type="module">
      import { readFiles } from "${ORIGIN}/files.js";
      const bytes = await new File(["pump,b\\n0.8,0.4"], "p.csv").arrayBuffer();
      answer.textContent = JSON.stringify((await readFiles([{ name: "p.csv", bytes }])).problem.aPlus);
    </script>`);
    await text(page, "#answer").toBe("[[0.8]]");
  });

  test.each([
    ["api.html", true],
    ["in-page.html", false],
  ])("examples/%s follows its slider", async (name, callsApi) => {
    const html = readFileSync(`examples/${name}`, "utf8").replace("http://127.0.0.1:8787", ORIGIN);
    const page = await openElsewhere(html);
    await text(page, "#answer").toBe("Tea 0.7, Coffee 0.3, Cocoa 0.8");
    await page.locator("input").fill("0.5");
    await text(page, "#answer").toBe("Tea 0.7, Coffee 0.6, Cocoa 0.9");
    expect(page.requested.some((url) => url.includes("/v1/solve"))).toBe(callsApi);
  });
});
