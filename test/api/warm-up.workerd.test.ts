import { env } from "cloudflare:workers";
import { expect, test, vi } from "vitest";
import { warmUp } from "../../src/api/warm-up.ts";
import { PAPER_EXAMPLE } from "../../src/catalogue/examples.ts";
import { SOLVE } from "../../src/core/questions/solve.ts";
import { MISS, solve } from "./workerd.ts";

test("the warm-up reaches the solver through the routes, and leaves no trace", async () => {
  const [answer, touched] = [vi.spyOn(SOLVE, "answer"), vi.fn()];
  const binding = { get: touched, put: touched, limit: touched };
  await warmUp({ ...env, API_KEYS: "k", RESULTS: binding, REQUEST_LIMITER: binding });
  expect(answer.mock.calls.some(([{ system }]) => system.tnorm.hasGenerator)).toBe(true);
  expect(touched).not.toHaveBeenCalled();
  expect((await solve(PAPER_EXAMPLE, { bindings: { MEMORY_CACHE_BYTES: 4e6 } })).cache).toBe(MISS);
});
