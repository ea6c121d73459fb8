// Latency over loopback, beside a route that does nothing. See docs/performance.md.
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { PAPER_EXAMPLE } from "../src/catalogue/examples.ts";
import { NO_STORE, post, withIdleRoute } from "./http-client.ts";
import { bundle, startWorker } from "./local-worker.ts";
import { byColumn, median, printMachine, printRow, quantile } from "./measure.ts";
import { times } from "./random.ts";

const ROUNDS = 3000;
const CONNECTIONS = 8;
const { values } = parseArgs({ options: { "kv-delay": { type: "string", default: "120" } } });
const KV_DELAY_MS = Number(values["kv-delay"]);

interface RequestKind {
  readonly label: string;
  readonly path?: string;
  readonly headers?: Record<string, string>;
  /** Whether each request is a problem that has not been seen. */
  readonly isNew?: boolean;
  readonly cache?: RegExp;
}

const KINDS: RequestKind[] = [
  { label: "a route that does nothing", path: "/nothing" },
  { label: "a repeat" },
  { label: "a fresh solve, no-store", headers: NO_STORE },
  { label: "a fresh solve, stored", isNew: true, cache: /miss; stored$/ },
];

let sent = 0;

/** The rate limits stay on, so the caller's address changes before it has used up its allowance of writes. */
async function send(url: string, kind: RequestKind): Promise<number> {
  const client = Math.floor(sent++ / 100);
  const headers = { ...kind.headers, "CF-Connecting-IP": `2001:db8:${client.toString(16)}::1` };
  const body = JSON.stringify({
    ...PAPER_EXAMPLE,
    tolerance: 1e-9 + (kind.isNew ? sent * 1e-15 : 0),
  });
  const path = kind.path ?? "/v1/solve";
  const { status, text, cache, milliseconds } = await post(url + path, body, headers);
  if (status !== 200 || kind.cache?.test(cache) === false) throw new Error(`${cache} ${text}`);
  return milliseconds;
}

async function latency(): Promise<void> {
  const worker = await startWorker({ wrapper: withIdleRoute(KV_DELAY_MS) });
  const samples: number[][] = KINDS.map(() => []);
  // The kinds take turns, so that a slow spell hits all alike. The first rounds are a warm-up.
  for (let round = -ROUNDS / 2; round < ROUNDS; round++) {
    for (const [at, kind] of KINDS.entries()) {
      const milliseconds = await send(worker.url, kind);
      // What one kind leaves for after its reply must not slow the next.
      await setTimeout(2);
      if (round >= 0) samples[at].push(milliseconds);
    }
  }
  const title = `The paper's example, KV at ${KV_DELAY_MS} ms`;
  printRow(title, "p50 ms", "p99 ms", "p50 ratio", "requests/s");
  for (const [at, kind] of KINDS.entries()) {
    const start = performance.now();
    await Promise.all(
      times(CONNECTIONS, async () => {
        for (let count = 0; count < ROUNDS / CONNECTIONS; count++) await send(worker.url, kind);
      }),
    );
    const perSecond = (1000 * ROUNDS) / (performance.now() - start);
    const [p50, p99] = [median(samples[at]), quantile(samples[at], 0.99)];
    printRow(`  ${kind.label}`, p50, p99, p50 / median(samples[0]), perSecond);
  }
  await worker.stop();
}

async function coldStart(profile?: "free"): Promise<void> {
  // Importing the bundle on demand shows what loading it takes.
  const wrapper = `import { DurableObject, WorkflowEntrypoint } from "cloudflare:workers";
  class Unused extends DurableObject {}
  export { Unused as JobKeeper, Unused as JobGate, Unused as PartRunner };
  export class JobWorkflow extends WorkflowEntrypoint {}
  export default { fetch: async (request, env, context) => {
    if (request.url.endsWith("/nothing")) return new Response("{}");
    const worker = (await import("./bundle.js")).default;
    return request.url.endsWith("/load") ? new Response("{}") : worker.fetch(request, env, context);
  } };`;
  const runs: number[][] = [];
  while (runs.length < 7) {
    const worker = await startWorker({ profile, wrapper, vars: { RATE_LIMITS: "off" } });
    for (let count = 0; count < 20; count++) await send(worker.url, KINDS[0]);
    runs.push([
      await send(worker.url, { ...KINDS[0], path: "/load" }),
      await send(worker.url, KINDS[2]),
    ]);
    await worker.stop();
  }
  printRow(`  ${profile ?? "standard"}`, ...byColumn(runs, median));
}

printMachine();
await latency();
printRow("\nCold start, median ms", "load", "1st solve");
await coldStart();
await coldStart("free");
printRow("\nBundle, KB", "minified", "gzipped");
printRow("", Buffer.byteLength(bundle()) / 1000, gzipSync(bundle()).length / 1000);
