// Code is compiled when it first runs, which alone takes more than the Free plan's 10 ms. Start-up
// has an allowance of its own, of a second, so the code is first run then.

import { Hono } from "hono";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../catalogue/examples.ts";
import { type Problem, solve, verify } from "../core/index.ts";
import { app } from "./app.ts";
import { questionRoutes } from "./routes/questions.ts";
import type { AppEnv } from "./runtime/context.ts";

const ROUNDS = 30;

/** Rows that presolve cannot settle, so that the search runs too. */
function tangle(seed: number, relation: "=" | ">="): Problem {
  const cell = (i: number, j: number, shift: number): number =>
    ((i * i + seed) * (j + shift) * 31 + j * j * 17) % 23;
  const matrix = (shift: number, cells: number): number[][] =>
    Array.from({ length: 40 }, (_, i) =>
      Array.from({ length: 16 }, (_cell, j) =>
        cell(i, j, shift) >= cells ? 0 : relation === "=" ? 0.5 : 0.5 + (cell(j, i, 3) + 1) / 50,
      ),
    );
  const c = Array.from({ length: 16 }, (_, j) => 4 + (j % 3));
  const aMinus = matrix(5, relation === "=" ? 2 : 0);
  return {
    tnorm: "product",
    aPlus: matrix(1, 4),
    aMinus,
    b: Array(40).fill(0.5),
    relation,
    c,
    limits: { work: 2 },
  };
}

/** Every clause on three variables: each row can be met, and all cannot. */
const signs = (side: number): number[][] =>
  Array.from({ length: 8 }, (_, row) =>
    [0, 1, 2].map((j) => (((row >> j) & 1) === side ? 0.5 : 0)),
  );

const CLASH: Problem = {
  tnorm: "product",
  aPlus: signs(0),
  aMinus: signs(1),
  b: Array(8).fill(0.5),
  c: [1, 2, 3],
};

/** Start-up may make no Request and no Response. This has what the routes read of one. */
function standIn(route: string, problem: Problem, caching: string): Request {
  const { buffer, length } = new TextEncoder().encode(JSON.stringify(problem));
  const request: Partial<Request> = {
    method: "POST",
    url: `https://bifre.invalid/v1/${route}`,
    headers: new Headers({
      "Content-Length": String(length),
      "CF-Connecting-IP": "2001:db8::1",
      "Cache-Control": caching,
    }),
    arrayBuffer: async () => buffer as ArrayBuffer,
  };
  return request as Request;
}

export async function warmUp(bindings: object): Promise<void> {
  app.router.match("POST", "/v1/solve");
  const routes = new Hono<AppEnv>()
    .use((c, next) => {
      c.set("log", { requestId: "" });
      return next();
    })
    .route("/", questionRoutes)
    .onError((error) => Promise.reject(error));
  // Nothing may reach a binding. A memory of another size is replaced at the first real request.
  const env = {
    ...bindings,
    API_KEYS: "",
    RATE_LIMITS: "off",
    KV_WRITES: "repeats",
    MEMORY_CACHE_BYTES: 99_999,
  };
  // Each ends in an error, when it comes to make its Response.
  const post = async (route: string, problem: Problem, caching = "no-store"): Promise<unknown> =>
    Promise.resolve(routes.fetch(standIn(route, problem, caching), env)).catch(() => undefined);

  for (let round = 1; round <= ROUNDS; round++) {
    await post("solve", { ...PAPER_EXAMPLE, tolerance: round * 1e-9 }, "");
    for (const problem of [UNSOLVABLE_EXAMPLE, CLASH, tangle(round, "="), tangle(round, ">=")])
      await post("solve", problem);
    for (const formula of ["(1-x)^2", "-ln(x)", "(1-x)/x"])
      await post("solve", { ...PAPER_EXAMPLE, tnorm: { family: "generator", formula } });
    for (const route of ["solution-set", "explain", "export"]) await post(route, PAPER_EXAMPLE);
    await post("closest", UNSOLVABLE_EXAMPLE);
    verify(PAPER_EXAMPLE, Array(10).fill(0.5));
    for (const relation of ["=", ">="] as const) solve(tangle(round, relation));
  }
}
