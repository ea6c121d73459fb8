// Posts 3,000 random mutations of valid bodies to the bundled Worker.
import { afterAll, expect, test } from "vitest";
import { Random } from "../../../bench/random.ts";
import { EXAMPLES } from "../../../src/catalogue/examples.ts";
import { BifreError, solve } from "../../../src/index.ts";
import { FROZEN_CLOCK, startApi } from "../bundled.ts";

const vars = { MEMORY_CACHE_BYTES: 0, QUICK_WORK: 0, RATE_LIMITS: "off" };
const { post, stop } = await startApi({ vars, wrapper: `${FROZEN_CLOCK} export default worker;` });
afterAll(stop);

const ODD_VALUES = [
  ...[null, true, "", "0.5", "x".repeat(9000)],
  ...[-1, -0, 0, 1, 0.5, 0.25, 2, 1e308, 5e-324, 2 ** 31],
  ...[[], [[]], [0.1, 0.9], {}, "max", ">=", "yager", "__proto__"],
];

const bodies = [
  ...EXAMPLES.map(({ problem }) => ({
    ...problem,
    tolerance: 1e-9,
    limits: { work: 20, gap: 0 },
  })),
  {
    tnorm: { family: "generator", formula: "-ln(x)" },
    aPlus: {
      rows: 2,
      columns: 2,
      entries: [
        [0, 1, 0.8],
        [1, 0, 0.9],
      ],
    },
    b: [0.4, [0.2, 0.3]],
  },
  {
    ...EXAMPLES[2].problem,
    tnorm: {
      family: "ordinal-sum",
      pieces: [{ from: 0, to: 0.8, tnorm: { family: "dombi", parameter: 2 } }],
    },
  },
];
const pick = (random, list) => list[random.integer(0, list.length - 1)];

function mutateTree(value, random) {
  if (typeof value !== "object" || value === null || random.next() < 0.08)
    return pick(random, ODD_VALUES);
  const copy = Array.isArray(value) ? [...value] : { ...value };
  const key = pick(random, Object.keys(copy));
  const roll = random.next();
  if (roll > 0.1) copy[key] = mutateTree(copy[key], random);
  else if (Array.isArray(copy)) copy.splice(key, 1);
  else
    return {
      ...copy,
      [key]: undefined,
      ...(roll < 0.05 && { [pick(random, ODD_VALUES)]: copy[key] }),
    };
  return copy;
}

function mutate(body, random) {
  if (random.next() < 0.7) return JSON.stringify(mutateTree(body, random));
  const text = JSON.stringify(body);
  const at = random.integer(0, text.length);
  return (
    text.slice(0, at) +
    pick(random, [...'0159.,:"[]{}e-\\\u0000é', ""]) +
    text.slice(at + random.integer(0, 2))
  );
}

/** The library's result for the same text, or `null` if it refuses it. */
function expected(text) {
  try {
    return solve(JSON.parse(text));
  } catch (error) {
    if (error instanceof BifreError || error instanceof SyntaxError) return null;
    throw error;
  }
}

test("a mutated body gets the library's answer or a short refusal, and never a 5xx", async () => {
  const others = ["closest", "explain", "solution-set", "export", "conflict", "verify"];
  const paths = [...Array(4).fill("solve"), ...others];
  const seen = { 200: 0, 400: 0, 413: 0, 422: 0 };
  const clients = [1, 2, 3, 4].map(async (seed) => {
    const random = new Random(seed + Number(process.env.SEED ?? 0));
    for (let count = 0; count < 750; count++) {
      const [body, path] = [pick(random, bodies), pick(random, paths)];
      const text = mutate(
        path === "verify" ? { ...body, x: body.c?.map(() => 0.5) } : body,
        random,
      );
      const headers = { "Cache-Control": count % 8 ? "no-store" : "" };
      const reply = await post(`/v1/${path}`, text, headers);
      expect(Object.keys(seen), text).toContain(String(reply.status));
      seen[reply.status]++;
      if (reply.status !== 200) expect(Buffer.byteLength(reply.text)).toBeLessThan(8192);
      if (path !== "solve") continue;
      const result = expected(text);
      expect(reply.status === 200, text).toBe(result !== null);
      // A proven result from the cache serves a request with less work, too.
      if (result?.limit === null)
        expect([reply.json.status, reply.json.objective], text).toEqual([
          result.status,
          result.objective,
        ]);
    }
  });
  await Promise.all(clients);
  expect(Math.min(seen[200], seen[400], seen[422])).toBeGreaterThan(200);
});
