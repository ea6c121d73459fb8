// What a question tells the cache and the command about its answers.
import { describe, expect, test } from "vitest";
import { Budget } from "../../../../src/core/base/budget.ts";
import { readProblem } from "../../../../src/core/problem/read-problem.ts";
import { QUESTIONS } from "../../../../src/core/questions/table.ts";
import { steinerProblem } from "../../../support/hard.ts";

function put(name, { b, ...rest }, given = {}) {
  const question = QUESTIONS[name];
  const instance = question.read
    ? question.read({ ...rest, rightSides: b.map((side) => [side, side]) })
    : readProblem({ ...rest, b });
  const options = question.readOptions?.(given, instance, 1e6);
  const budget = new Budget(instance.limits.work);
  const answer = question.answer(instance, budget, options);
  return {
    instance,
    answer,
    isFinal: question.isFinal(answer, budget),
    outcome: question.outcome(answer),
    variant: question.variant?.(instance, options),
  };
}

const withoutStats = (answer) =>
  JSON.stringify(answer, (key, item) => (key === "stats" ? undefined : item));

const solvable = steinerProblem(2);
/** Its last row asks that x1 to x6 be 0, and they hold whole lines. */
const infeasible = {
  ...solvable,
  aPlus: [...solvable.aPlus, [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0, 0, 0]],
  aMinus: undefined,
  b: [...solvable.b, 0],
};

describe.each([
  ["solve", {}, "no"],
  ["conflict", {}, "no"],
  ["ranges", {}, "no"],
  ["ranges", { optimal: true }, "no"],
  ["closest", {}, "done"],
  ["outliers", {}, "done"],
  ["solve-matrix", {}, "no"],
  ["solve-matrix", { approximate: true }, "done"],
])("%s %j", (name, given, ofInfeasible) => {
  test.each([
    ["a solvable system", solvable, "done"],
    ["an infeasible one", infeasible, ofInfeasible],
  ])("is final for %s only when it is what no limit would give", (_, problem, outcome) => {
    const whole = put(name, problem, given);
    expect([whole.isFinal, whole.outcome]).toEqual([true, outcome]);
    let limited = put(name, { ...problem, limits: { work: 0 } }, given);
    expect([limited.isFinal, limited.outcome]).toEqual([false, "cut-short"]);
    for (let work = 0.01; !limited.isFinal && work < 1000; work *= 1.3) {
      limited = put(name, { ...problem, limits: { work } }, given);
      expect([outcome, "cut-short"]).toContain(limited.outcome);
    }
    expect([limited.isFinal, limited.outcome]).toEqual([true, outcome]);
    expect(withoutStats(limited.answer)).toBe(withoutStats(whole.answer));
  });

  test("takes a caller's names and limit as if it had been worked out with them", () => {
    const names = { equations: infeasible.b.map((_, row) => `row ${row}`) };
    const own = put(name, { ...infeasible, names, limits: { work: 9000 } }, given);
    const shared = put(name, infeasible, given).answer;
    expect(QUESTIONS[name].personalise(shared, own.instance)).toEqual(own.answer);
  });
});

test.each(["solve", "closest", "outliers", "solve-matrix"])(
  "%s is not final when a gap has stopped it",
  (name) => {
    const { isFinal, outcome } = put(name, { ...steinerProblem(3), limits: { gap: 0.5 } });
    expect([isFinal, outcome]).toEqual([false, "cut-short"]);
  },
);

const small = { tnorm: "product", aPlus: [[0.5, 1]], b: [1] };

test.each([
  ["verify", [{ x: [0, 1] }, { x: [1, 0] }, { x: [2 ** -60, 1] }]],
  ["ranges", [{}, { optimal: true }]],
  ["solve-matrix", [{}, { approximate: true }]],
  ["solution-set", [{ max: 1 }, { max: 2 }]],
  ["minimal-solutions", [{ max: 1 }, { max: 2 }, { count: true }]],
])("the options of %s are told apart", (name, options) => {
  const variants = options.map((given) => String(put(name, small, given).variant));
  expect(new Set(variants).size).toBe(options.length);
});

test("rows that share an id but move differently are told apart", () => {
  const forms = [{}, { relation: ">=" }, { b: [[1, 1]] }];
  const distinct = (name, changes, given) =>
    new Set(changes.map((change) => put(name, { ...small, ...change }, given).variant)).size;
  expect(distinct("solve-matrix", forms, { approximate: true })).toBe(3);
  expect(distinct("solve-matrix", forms)).toBe(1);
  expect(distinct("closest", forms)).toBe(3);
  const bands = [{ b: [[0.25, 0.75]] }, { b: [[0.375, 0.625]], margin: 0.125 }];
  expect(distinct("closest", bands)).toBe(2);
  const turned = [1e-20, 0].map((side) => ({ composition: "min-s", b: [side] }));
  expect(distinct("closest", turned)).toBe(2);
});

test("a point that misses is a no, and a page with more to come is cut short", () => {
  const outcomeOf = (name, problem, given) => put(name, problem, given).outcome;
  expect([0, 1].map((x) => outcomeOf("verify", small, { x: [0, x] }))).toEqual(["no", "done"]);
  for (const name of ["solution-set", "minimal-solutions"]) {
    const outcomes = [1, 1000].map((max) =>
      outcomeOf(name, { ...solvable, aMinus: undefined }, { max }),
    );
    expect(outcomes).toEqual(["cut-short", "done"]);
  }
});

test.each(["solve", "ranges", "solution-set", "minimal-solutions", "outliers", "export"])(
  "%s refuses a model that is over the limit on memory",
  (name) => {
    const question = QUESTIONS[name];
    const instance = readProblem({
      ...(name === "outliers" ? infeasible : solvable),
      aMinus: undefined,
    });
    const memory = { size: 10, refuse: () => new Error("too large") };
    const options = question.readOptions?.({}, instance, 1e6);
    expect(() => question.answer(instance, new Budget(null, memory), options)).toThrow("too large");
  },
);
