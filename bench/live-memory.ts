// The memory that is live in the Worker's isolate at the peak of the standard profile's largest
// requests. See docs/internals/limits.md.
import { buildSync } from "esbuild";
import type { Problem } from "../src/index.ts";
import { randomSat, setCover } from "./clause-generators.ts";
import { atLeast, planted, tied, YAGER } from "./fuzzy-generators.ts";
import { post } from "./http-client.ts";
import { startWorker } from "./local-worker.ts";
import { printMachine, printRow } from "./measure.ts";
import { MEBIBYTE } from "./memory.ts";
import { Random, times } from "./random.ts";

process.env.MINIFLARE_WORKERD_V8_FLAGS = "--expose-gc --expose-statistics";

const [{ text: wrapper }] = buildSync({
  entryPoints: ["bench/live-memory-worker.ts"],
  external: ["cloudflare:*"],
  bundle: true,
  minify: true,
  format: "esm",
  write: false,
}).outputFiles;

const random = new Random(1);
const limits = { work: 10_000 };
const dense = atLeast(random, "product", 700, 700);
const cover = setCover(random, 3000, 10_000, 70, 100);
const small = planted(random, "product", 30, 15);
const allDigits = (): number[][] => times(500, () => times(500, () => random.next()));
const entries = (dense.aPlus as number[][]).flatMap((row, i) =>
  row.map((cell, j) => [i, j, cell + 1e-10]),
);
const asEntries = {
  ...dense,
  aPlus: { rows: 700, columns: 700, entries: entries.filter(([, , cell]) => cell <= 1) },
};
const wide: Problem = { tnorm: "product", aPlus: [times(300, () => 1)], b: [0.5] };

const REQUESTS: [route: string, label: string, body: object][] = [
  [
    "solve",
    "dense 500×500, 17 digits, ≥",
    { ...atLeast(random, YAGER, 500, 500), aPlus: allDigits(), aMinus: allDigits() },
  ],
  ["solve", "dense 420×420, ≥", atLeast(random, "einstein", 420, 420)],
  ["solve", "dense 700×700, ≥", dense],
  ["solve", "the same as entries", asEntries],
  ["solve", "tied 700×350", tied(random, "product", 700, 350)],
  ["solve", "cover 3000×10000", cover],
  ["solve", "clauses 20000×4700", randomSat(random, 4700, 4.25, 1)],
  ...[
    "solution-set",
    "minimal-solutions",
    "ranges?optimal=true",
    "closest",
    "outliers",
    "export",
  ].flatMap((route): typeof REQUESTS => [
    [route, "dense 700×700, ≥", dense],
    [route, "cover 3000×10000", cover],
  ]),
  [
    "solve-matrix",
    "1×300, 1200 columns",
    { ...wide, b: undefined, rightSides: [times(1200, () => 0.5)] },
  ],
  [
    "solve-matrix",
    "30×15, 3400 columns",
    { ...small, b: undefined, rightSides: small.b.map((side) => times(3400, () => side)) },
  ],
  [
    "batch",
    "dense 700×700, 20 cases",
    { problem: { ...dense, limits }, cases: times(20, (at) => ({ margin: at / 1000 })) },
  ],
  [
    "batch",
    "30×15, 1000 cases",
    { problem: small, cases: times(1000, (at) => ({ margin: at / 1e6 })) },
  ],
  ["solve", "650,000 rows, refused", { ...wide, aPlus: times(650_000, () => [0.5, 0.5]) }],
];

printMachine();
printRow("standard, at the most work", "status", "body MB", "reply MB", "live MB");
for (const [route, label, given] of REQUESTS) {
  if (!new RegExp(process.argv[2] ?? "").test(`${route} ${label}`)) continue;
  const body = JSON.stringify(route === "batch" ? given : { ...given, limits });
  const worker = await startWorker({ wrapper, pages: false });
  const { status, text } = await post(`${worker.url}/v1/${route}`, body);
  const peak = Number((await post(`${worker.url}/peak`, "")).text);
  await worker.stop();
  printRow(
    `  ${route}: ${label}`,
    String(status),
    body.length / 1e6,
    text.length / 1e6,
    peak / MEBIBYTE,
  );
}
