// Runs the routes and the solver while the Worker starts. V8 compiles code when it first runs, and
// that alone takes more than the 10 ms of CPU that the Free plan gives a request. Start-up has a
// separate limit of one second.

import { Hono } from "hono";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../catalogue/examples.ts";
import { type Problem, solve, verify } from "../core/index.ts";
import { app } from "./app.ts";
import { questionRoutes } from "./routes/questions.ts";
import type { AppEnv } from "./runtime/context.ts";

const REPEATS = 30;

/** A problem that presolve cannot finish, so that the search runs too. */
function needsSearch(seed: number, relation: "=" | ">="): Problem {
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

const clauseMatrix = (side: number): number[][] =>
  Array.from({ length: 8 }, (_, row) =>
    [0, 1, 2].map((j) => (((row >> j) & 1) === side ? 0.5 : 0)),
  );

/** All eight clauses on three variables. Each row can be satisfied, but not all of them at once. */
const UNSATISFIABLE: Problem = {
  tnorm: "product",
  aPlus: clauseMatrix(0),
  aMinus: clauseMatrix(1),
  b: Array(8).fill(0.5),
  c: [1, 2, 3],
};

/**
 * A Worker may not construct a Request during start-up. This has the fields that the routes read.
 */
function fakeRequest(route: string, problem: Problem, caching: string): Request {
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
  // These settings keep the routes from calling KV or a rate limiter. The answers found here go to
  // a memory cache of their own, which is dropped with this `env`.
  const env = {
    ...bindings,
    API_KEYS: "",
    RATE_LIMITS: "off",
    KV_WRITES: "repeats",
  };
  // Each call throws at its very end, because a Response may not be constructed either.
  const post = async (route: string, problem: Problem, caching = "no-store"): Promise<unknown> =>
    Promise.resolve(routes.fetch(fakeRequest(route, problem, caching), env)).catch(() => undefined);

  for (let repeat = 1; repeat <= REPEATS; repeat++) {
    await post("solve", { ...PAPER_EXAMPLE, tolerance: repeat * 1e-9 }, "");
    const searched = [needsSearch(repeat, "="), needsSearch(repeat, ">=")];
    for (const problem of [UNSOLVABLE_EXAMPLE, UNSATISFIABLE, ...searched])
      await post("solve", problem);
    for (const formula of ["(1-x)^2", "-ln(x)", "(1-x)/x"])
      await post("solve", { ...PAPER_EXAMPLE, tnorm: { family: "generator", formula } });
    for (const route of ["solution-set", "explain", "export"]) await post(route, PAPER_EXAMPLE);
    await post("closest", UNSOLVABLE_EXAMPLE);
    verify(PAPER_EXAMPLE, Array(10).fill(0.5));
    for (const problem of searched) solve(problem);
  }
}
