// The first load, and the solve that follows each edit.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { steinerCover } from "../../bench/clause-generators.ts";
import { toFragment } from "../../src/formats/write/share-link.ts";
import { button, cell, drop, expectStatus, texts } from "./support/actions.ts";
import { ORIGIN, open, openExample } from "./support/browser.ts";

test("it opens on an example, solved in the page, in under 100 KB from its own host", async () => {
  const page = await open();
  await expectStatus(page, /Optimal\s+5.245756923.*gap 0%.*ms.*in this page/s);
  await texts(page, ".notes").toMatch(/Certain.*Heating/);
  expect([
    await page.locator(".meets").count(),
    await page.locator(".intervals circle").count(),
  ]).toEqual([4, 4]);
  expect(page.requested.filter((url) => url.includes("/v1/"))).toEqual([]);
  expect(page.workers()).not.toEqual([]);
  expect(page.requested.filter((url) => !url.startsWith(ORIGIN))).toEqual([]);
  const bodies = await Promise.all(
    [...new Set(page.requested)].map(async (url) => (await fetch(url)).arrayBuffer()),
  );
  expect(bodies.reduce((sum, body) => sum + gzipSync(body).length, 0)).toBeLessThan(100_000);
  expect((await fetch(ORIGIN)).headers.get("Content-Security-Policy")).toMatch(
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

test("a long solve in the page shows progress, and Cancel keeps the best so far", async () => {
  const page = await openExample();
  await expectStatus(page, /10.717.*in this page/s);
  await page.evaluate((hash) => location.assign(hash), await toFragment(steinerCover(45)));
  await expectStatus(page, /Best so far.*bound \d+ · gap/s, "solving");
  await button(page, "Cancel").click();
  await expectStatus(page, /Best so far.*cancelled/s, "cancelled");
  await expect.poll(() => page.workers().length).toBe(0);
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
