// The two sample pages in a throttled Chromium: the time to the first answer, and from a move of the
// slider to its paint. See docs/performance.md.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout } from "node:timers/promises";
import type { Page } from "playwright-core";
import { launchChromium } from "./chromium.ts";
import { planted } from "./fuzzy-generators.ts";
import { startWorker } from "./local-worker.ts";
import { byColumn, median, printMachine, printRow } from "./measure.ts";
import { Random } from "./random.ts";

/** Lighthouse's slow 4G, in milliseconds of round trip and bytes a second, and its slowdown of the CPU. */
const SLOW_4G = {
  offline: false,
  latency: 150,
  downloadThroughput: 200_000,
  uploadThroughput: 93_750,
};
const CPU_SLOWDOWN = 4;
const RUNS = 7;

const worker = await startWorker();
const browser = await launchChromium();

const inPage = readFileSync("examples/in-page.html", "utf8");
const PAGES: Record<string, string> = {
  "in-page.html": inPage,
  "api.html": readFileSync("examples/api.html", "utf8"),
  "/bifre.js on the page's thread": inPage
    .replace("{ createSolver }", "* as solver")
    .replace("/async.js", "/bifre.js")
    .replace(/const solver = .*/, ""),
};
const site = createServer(({ url = "" }, reply) => {
  const html = PAGES[decodeURIComponent(url.slice(1))] ?? "";
  reply
    .setHeader("Content-Type", "text/html")
    .end(html.replace("http://127.0.0.1:8787", worker.url));
});
await new Promise<void>((listening) => site.listen(0, "127.0.0.1", listening));
const siteUrl = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;

/** In the page: resolves with the time of the frame that follows the answer's next change. */
const NEXT_PAINT = `window.nextPaint = () => new Promise((resolve) => {
  const observer = new MutationObserver((changes) => {
    if (!changes.some(({ target }) => target.id === "answer")) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
  });
  observer.observe(document, { childList: true, subtree: true });
});
window.firstPaint = nextPaint();`;

async function move(page: Page, value: number): Promise<number> {
  await setTimeout(100);
  return page.evaluate(`(async () => {
    const [slider, painted, start] = [document.querySelector("input"), nextPaint(), performance.now()];
    slider.value = ${value};
    slider.dispatchEvent(new Event("input"));
    return (await painted) - start;
  })()`);
}

async function visit(name: string): Promise<number[]> {
  const page = await browser.newPage();
  const session = await page.context().newCDPSession(page);
  let bytes = 0;
  session.on("Network.loadingFinished", ({ encodedDataLength }) => {
    bytes += encodedDataLength;
  });
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", SLOW_4G);
  await session.send("Emulation.setCPUThrottlingRate", { rate: CPU_SLOWDOWN });
  await page.addInitScript(NEXT_PAINT);
  await page.goto(`${siteUrl}/${encodeURIComponent(name)}`);
  const firstAnswer = await page.evaluate<number>("firstPaint");
  const first = [bytes / 1000, firstAnswer];
  const sweep = async (): Promise<number> => {
    const moves: number[] = [];
    for (const value of [0.45, 0.5, 0.55, 0.6, 0.65]) moves.push(await move(page, value));
    return median(moves);
  };
  const figures = [...first, await sweep(), await sweep()];
  await page.close();
  return figures;
}

/** A new solver's first solve, at once or after a second of idling, and its solves after many. */
async function warming(idleMs: number): Promise<number[]> {
  const page = await browser.newPage();
  await page.goto(siteUrl);
  const problem = planted(new Random(2), "product", 30, 30);
  const times = await page.evaluate<number[]>(`(async () => {
    const solver = (await import("${worker.url}/async.js")).createSolver();
    await new Promise((done) => setTimeout(done, ${idleMs}));
    const timed = async (count, start = performance.now()) => {
      for (let at = 0; at < count; at++) await solver.solve(${JSON.stringify(problem)});
      return (performance.now() - start) / count;
    };
    return [await timed(1), await timed(100), await timed(100)];
  })()`);
  await page.close();
  return [times[0], times[2]];
}

async function medianOf(run: () => Promise<number[]>): Promise<number[]> {
  const runs: number[][] = [];
  while (runs.length < RUNS) runs.push(await run());
  return byColumn(runs, median);
}

printMachine();
printRow("Slow 4G, median ms", "KB", "1st answer", "a move", "a repeat");
for (const name of Object.keys(PAGES))
  printRow(`  ${name}`, ...(await medianOf(() => visit(name))));
printRow("\nA 30×30 problem, unthrottled, median ms", "1st solve", "warm", "ratio");
for (const idleMs of [0, 1000]) {
  const [first, warm] = await medianOf(() => warming(idleMs));
  printRow(`  after ${idleMs} ms of idling`, first, warm, first / warm);
}
await browser.close();
await worker.stop();
site.close();
