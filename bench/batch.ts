// A fleet of machines with one matrix, as one batch and as a request for each. See docs/performance.md.
import { setTimeout } from "node:timers/promises";
import { planted } from "./fuzzy-generators.ts";
import { post, withIdleRoute } from "./http-client.ts";
import { startWorker } from "./local-worker.ts";
import { byColumn, median, printMachine, printRow } from "./measure.ts";
import { Random, times } from "./random.ts";

const MACHINES = 100;
const ROUNDS = 15;
const KV_DELAY_MS = 120;

const random = new Random(5);
const worker = await startWorker({ wrapper: withIdleRoute(KV_DELAY_MS), pages: false });
let clients = 0;

/** The milliseconds until all are answered. Each run is a new client's, so the rate limits stay on. */
async function send(path: string, bodies: object[], connections: number): Promise<number> {
  const headers = { "CF-Connecting-IP": `2001:db8:${++clients}::1` };
  const texts = bodies.map((body) => JSON.stringify(body));
  const start = performance.now();
  await Promise.all(
    times(connections, async () => {
      for (let text = texts.pop(); text; text = texts.pop()) {
        const reply = await post(worker.url + path, text, headers);
        if (reply.status !== 200 || reply.text.includes('"error"')) throw new Error(reply.text);
      }
    }),
  );
  const milliseconds = performance.now() - start;
  // The writes to KV that follow must not slow the next run.
  await setTimeout(8 * KV_DELAY_MS);
  return milliseconds;
}

printMachine();
printRow(`${MACHINES} new cases, median ms`, "batch", "in turn", "6 at once", "ratio", "ratio");
for (const [rows, columns] of [
  [5, 4],
  [30, 15],
  [100, 100],
]) {
  const { b: _, ...problem } = planted(random, "product", rows, columns, [0, 1], false);
  function newCases(): { b: number[] }[] {
    return times(MACHINES, () => {
      const x = times(columns, () => random.decimal(0, 1));
      return {
        b: (problem.aPlus as number[][]).map((row) => Math.max(...row.map((a, j) => a * x[j]))),
      };
    });
  }
  const singles = (): object[] => newCases().map((change) => ({ ...problem, ...change }));
  const runs: number[][] = [];
  while (runs.length < ROUNDS)
    runs.push([
      await send("/v1/batch", [{ problem, cases: newCases() }], 1),
      await send("/v1/solve", singles(), 1),
      await send("/v1/solve", singles(), 6),
    ]);
  // The first third is a warm-up.
  const [batch, inTurn, atOnce] = byColumn(runs.slice(ROUNDS / 3), median);
  printRow(`  ${rows}×${columns}`, batch, inTurn, atOnce, inTurn / batch, atOnce / batch);
}
await worker.stop();
