import fc from "fast-check";
import { expect, test } from "vitest";
import { pigeonhole, steinerCover } from "../../../bench/clause-generators.ts";
import { PAPER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { PHASES } from "../../../src/core/base/phases.ts";
import { closest, findConflict, solve } from "../../../src/index.ts";
import { problems } from "../../support/problems.ts";
import { searchProblems } from "../../support/searches.ts";

const thousandths = (work) => Math.round(1000 * work);

function expectAddedUp({ work, phases }) {
  expect(Object.keys(phases)).toEqual(PHASES);
  const amounts = Object.values(phases);
  expect(Math.min(...amounts)).toBeGreaterThanOrEqual(0);
  expect(amounts.reduce((sum, amount) => sum + thousandths(amount), 0)).toBe(thousandths(work));
}

const busy = ({ phases }) => Object.keys(phases).filter((phase) => phases[phase] > 0);

test("the phases add up to the work, whatever is asked and wherever it stops", () => {
  const property = fc.property(
    problems(),
    fc.constantFrom(undefined, 0, 0.02, 0.04),
    (problem, work) => {
      const limited = { ...problem, limits: { work } };
      for (const { stats } of [solve(limited), findConflict(limited), closest(limited).result])
        expectAddedUp(stats);
    },
  );
  fc.assert(property);
});

test("each phase and each engine is charged for its own work", () => {
  const engines = new Set();
  for (const problem of Object.values(searchProblems(1))) {
    const { stats } = solve(problem);
    expectAddedUp(stats);
    for (const phase of busy(stats)) engines.add(phase);
  }
  expect([...engines]).toEqual(
    expect.arrayContaining(["local-search", "lp", "clause-learning", "independent-sets"]),
  );
  expect(busy(solve(PAPER_EXAMPLE).stats)).toEqual(["reading", "encoding", "presolve", "checking"]);
  const { work, phases } = findConflict(pigeonhole(5)).stats;
  expect(phases.conflict).toBeGreaterThan(work / 2);
});

test("the log changes nothing, closes in on the optimum from both sides, and ends with the result", () => {
  let improvements = 0;
  for (const given of [...Object.values(searchProblems(1)), PAPER_EXAMPLE]) {
    for (const sign of [1, -1]) {
      const problem = {
        ...given,
        c: given.c?.map((cost) => sign * cost),
        sense: sign > 0 ? "min" : "max",
      };
      const log = [];
      const result = solve(problem, { onLog: (entry) => log.push(entry) });
      expect(result).toEqual(solve(problem));
      const { objective: incumbent, bound, gap, stats } = result;
      expect(log.at(-1)).toMatchObject({
        incumbent,
        bound,
        gap,
        work: stats.work,
        nodes: stats.nodes,
      });
      for (const [at, entry] of log.slice(1).entries()) {
        const before = log[at];
        expect(entry.work).toBeGreaterThanOrEqual(before.work);
        if (entry.bound !== null)
          expect(sign * (entry.bound - before.bound)).toBeGreaterThan(-1e-9);
        if (before.incumbent === null) continue;
        expect(sign * (entry.incumbent - before.incumbent)).toBeLessThan(1e-9);
        if (entry.incumbent !== before.incumbent) improvements++;
      }
    }
  }
  expect(improvements).toBeGreaterThan(3);
});

test("a search that the caller stops is interrupted, and one that runs out of work is not", () => {
  const hard = steinerCover(45);
  let last = null;
  const stop = (soFar) => {
    last = soFar;
    return false;
  };
  expect(solve(hard, { onProgress: stop })).toEqual({
    ...last,
    status: "feasible",
    limit: "interrupted",
  });
  expect(solve({ ...hard, limits: { work: 50 } }, { onProgress: () => true }).limit).toBe("work");
});
