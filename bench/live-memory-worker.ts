// The Worker, with probes that find the most memory that is live during a request. live-memory.ts
// bundles it, and starts workerd with the V8 flags that give the two functions below.
import worker from "../src/api/index.ts";
import { Budget, TICKS_PER_UNIT } from "../src/core/host.ts";

export * from "../src/api/index.ts";

declare function getV8Statistics(): Record<string, number>;

let peak = 0;

function liveBytes(): number {
  // Arrays that one collection frees are still counted until the next.
  globalThis.gc?.();
  globalThis.gc?.();
  return Object.entries(getV8Statistics())
    .filter(([name]) => /_live_bytes$|^amount_of_external/.test(name))
    .reduce((sum, [, bytes]) => sum + bytes, 0);
}

function probe(): void {
  peak = Math.max(peak, liveBytes());
}

/** Probes after each call that takes or gives much, while its input and its output are both held. */
function probeAfter(owner: object, name: string): void {
  const original = Reflect.get(owner, name);
  Reflect.set(owner, name, function (this: unknown, ...given: unknown[]): unknown {
    const made = original.apply(this, given);
    if ([made, ...given].some((value) => (value?.byteLength ?? value?.length) > 200_000)) probe();
    return made;
  });
}

probeAfter(JSON, "parse");
probeAfter(JSON, "stringify");
probeAfter(TextDecoder.prototype, "decode");
probeAfter(TextEncoder.prototype, "encode");
probeAfter(Object.getPrototypeOf(crypto.subtle), "digest");

/** The solver is probed each time that its work has grown by a tenth, or by five units. */
const due = new WeakMap<Budget, number>();
const { spend } = Budget.prototype;
Budget.prototype.spend = function (ticks: number): void {
  spend.call(this, ticks);
  if (this.ticks < (due.get(this) ?? 5 * TICKS_PER_UNIT)) return;
  due.set(this, Math.max(1.1 * this.ticks, this.ticks + 5 * TICKS_PER_UNIT));
  probe();
};

/** The probe must see typed arrays, large lists and small objects alike. */
function checkProbe(): void {
  const before = liveBytes();
  const held = [
    new Uint8Array(8e6),
    Array(1e6).fill(0.5),
    Array.from({ length: 1e4 }, () => Array(100).fill(0.5)),
  ];
  const seen = liveBytes() - before;
  if (Math.abs(seen / (8e6 * held.length) - 1) > 0.1)
    throw new Error(`The probe saw ${seen} bytes of 24 million.`);
}

export default {
  fetch(request: Request, env: object, context: ExecutionContext): Response | Promise<Response> {
    if (!request.url.endsWith("/peak")) return worker.fetch(request, env, context);
    const found = Math.max(peak, liveBytes());
    checkProbe();
    return Response.json(found);
  },
};
