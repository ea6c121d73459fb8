// Objectives whose term is a formula: no answer may rest on a sample of it.
import { describe, expect, test } from "vitest";
import { Random, times } from "../../../bench/random.ts";
import { clipCosts } from "../../../src/core/covering/clip-costs.ts";
import { closest, outliers, ranges, solve, verify } from "../../../src/index.ts";

/** Any x in the unit cube is a solution. */
const free = (term, c, sense = "min", combine = "sum") => ({
  tnorm: "product",
  aPlus: [c.map(() => 1)],
  b: [[0, 1]],
  c,
  sense,
  objective: { combine, term },
});

test.each([
  ["exp(50*abs(x-c))", 0.1, "min", 0.1, 1],
  ["exp(600*(x-c)^2)", 0.0123, "min", 0.0123, 1],
  ["cosh(80*(x-c^2))", 0.3, "min", 0.09, 1],
  ["1e12*(x-c)^2+1e-3", 0.7, "min", 0.7, 1e-3],
  ["exp(-1e12*(x-0.4321)^2)", 1, "max", 0.4321, 1],
  ["max(0,1-1e7*abs(x-c/3))", 0.3, "max", 0.1, 1],
  ["c*x*ln(x)", 2, "min", 1 / Math.E, -2 / Math.E],
  ["x*ln(x/c)", 0.5, "min", 0.5 / Math.E, -0.5 / Math.E],
  ["x*ln(x)+(1-x)*ln(1-x)", 1, "min", 0.5, -Math.LN2],
  ["x^x", 1, "min", 1 / Math.E, Math.exp(-1 / Math.E)],
  ["sin(x)/x", 1, "max", 0, 1],
  ["x^2-c*x", 0.5, "min", 0.25, -0.0625],
  ["sin(pi*x)", 1, "max", 0.5, 1],
  ["exp(20*(x-c))/(1+exp(20*(x-c)))", 0.3, "min", 0, 1 / (1 + Math.exp(6))],
  ["(2-3*exp(c*x))/(1+exp(c*x))", 20, "max", 0, -0.5],
  ["x^8/(c^8+x^8)", 0.2, "max", 1, 1 / (1 + 0.2 ** 8)],
  ["x^3/((1-x)^3+x^3)", 1, "max", 1, 1],
  ["sign(abs(x-c))", 0.3, "min", 0.3, 0],
  ["sign(abs(x-0.4321))", 1, "min", 0.4321, 0],
])("%s, where c = %d, has its %s at %d", (term, c, sense, x, objective) => {
  expect(solve(free(term, [c], sense))).toMatchObject({
    status: "optimal",
    x: [expect.closeTo(x, 7)],
    objective: expect.closeTo(objective, 12),
    attained: true,
  });
});

test.each([
  ["c*sign(x)-x", "max", 1e-9, 0.3],
  ["x+sign(x-1)*c", "max", 1, 1],
  ["x-2*(1+sign(x-1))", "max", 1 - 1e-9, 1],
  ["abs(x-c)+max(0,sign(c-x))+1-abs(sign(x-c))", "min", 0.300000001, 0],
])("%s has its %s beside or on a jump", (term, sense, x, objective) => {
  const problem = free(term, [0.3], sense);
  expect(solve(problem)).toMatchObject({ status: "optimal", x: [x], attained: x === 1 });
  expect(solve(problem).objective).toBeCloseTo(objective, 12);
  expect(ranges(problem, { optimal: true })).toMatchObject({ ranges: [[x, x]], proven: true });
});

test.each([
  ["sin(10*x)", "turns near x = 0.16 and x = 0.47"],
  ["x+0.001*exp(-1e8*(x-0.4321)^2)", "turns near x = 0.4321 and x = 0.4323"],
  ["x-max(0,1e-6-5*abs(x-0.777))", "turns near x = 0.7769998 and x = 0.7770000"],
  ["sign(x-c)-x", "two turns at its jump at x = 0.3"],
  ["1/(x-c)", "f(0.3) = Infinity"],
  ["1e-20/(x-1/7)^2", "a pole near x = 0.142857"],
  ["ln(x)", "f(0) = -Infinity"],
  ["sqrt(x-0.5)", "f(0) = NaN"],
  ["x+0*sqrt(abs(x-0.4321)-1e-6)", "0.432"],
  ["x*sin(1/x)", "could not be proven"],
])("%s is refused with the cause", (term, cause) => {
  const attempt = () => solve(free(term, [0.3]));
  expect(attempt).toThrow(cause);
  expect(attempt).toThrow(/^objective\.term \(x1, where c = 0\.3\): found /);
});

test("a flaw at one cost among many names its variable", () => {
  const costs = times(40, (at) => (at === 17 ? 9 : 1 + at / 100));
  expect(() => solve(free("sin(c*x)", costs))).toThrow("(x18, where c = 9): found turns");
  expect(() => solve(free("(x-0.5)^2+2-c", costs, "min", "product"))).toThrow(
    "(x18, where c = 9): found f(0.5) = -7, expected a factor of at least 0",
  );
});

describe("with 5,000 different costs", () => {
  const random = new Random(5);
  const costs = times(5000, () => random.next());
  const problem = free("exp(3*abs(x-c))-2", costs);

  test.each([1, 3, 5])("a limit of %d stops the proof, with a true bound", (work) => {
    const { status, bound, stats } = solve({ ...problem, limits: { work } });
    expect(status).toBe("unknown");
    expect(bound).toBeLessThanOrEqual(-5000);
    expect(stats.work).toBeLessThan(work + 1);
    const limited = ranges({ ...problem, limits: { work } }, { optimal: true });
    expect(limited).toMatchObject({ status: "unknown", proven: false });
  });

  test("the caller is told of progress during the proof, and can stop it", () => {
    const seen = [];
    const onProgress = ({ status, stats }) => seen.push([status, Math.floor(stats.work / 20)]) < 2;
    const { status, limit, stats } = solve(free("x*ln(x/c)", costs), { onProgress });
    expect(seen).toEqual([
      ["unknown", 1],
      ["unknown", 2],
    ]);
    expect([status, limit, Math.floor(stats.work / 20)]).toEqual(["unknown", "interrupted", 2]);
  });

  test("a limit that cannot pay for the objective's value is not overrun", () => {
    const limited = { ...free("c*x*ln(x)+x^x", costs), limits: { work: 5 } };
    for (const ask of [closest, outliers, (given) => verify(given, costs)])
      expect(() => ask(limited)).toThrow(expect.objectContaining({ code: "out-of-work" }));
  });

  test("one proof serves them all", () => {
    const { status, objective, stats } = solve(problem);
    expect([status, objective]).toEqual(["optimal", -5000]);
    expect(stats.work).toBeLessThan(40);
  });

  test("a question that needs no turns does not wait for them", () => {
    expect(verify({ ...problem, limits: { work: 1 } }, costs).objective).toBe(-5000);
  });

  test("a flaw that reading did not reach is refused when it is found", () => {
    expect(() => solve(free("sin(c*x)", [...costs, 9]))).toThrow("(x5001, where c = 9)");
  });
});

test("a steep term does not hide the difference between small ones", () => {
  // One variable must reach its root: x1 at a cost of e⁵⁰, x2 at e^0.5 or x3 at e^0.25.
  const problem = {
    tnorm: "product",
    aPlus: [[0.5, 1, 1]],
    b: [0.5],
    c: [50, 1, 0.5],
    objective: { term: "exp(c*x)" },
  };
  const { status, x, objective, bound } = solve(problem);
  expect([status, x, bound]).toEqual(["optimal", [0, 0, 0.5], objective]);
  expect(objective).toBeCloseTo(2 + Math.exp(0.25), 12);
});

describe("with steep terms of both signs, whose best levels no solution has", () => {
  const objective = { term: "c*exp(50*x)" };
  const underOne = (aMinus, b, c) => ({
    tnorm: "minimum",
    aPlus: aMinus.map((row) => row.map(() => 0)),
    aMinus,
    b,
    relation: ">=",
    c,
    objective,
  });

  test("the optimum is still exact", () => {
    // x1 and x2 are at most 0.1, and one of them is 0.
    const rows = [
      [1, 1, 0],
      [0, 1, 0],
      [1, 0, 0],
    ];
    const problem = underOne(rows, [1, 0.9, 0.9], [-1, -2, 1]);
    const best = expect.closeTo(-2 * Math.exp(5), 9);
    expect(solve(problem)).toMatchObject({ status: "optimal", x: [0, 0.1, 0], objective: best });
    expect(ranges(problem, { optimal: true }).ranges).toEqual([
      [0, 0],
      [0.1, 0.1],
      [0, 0],
    ]);
  });

  test("a sum in which they may cancel is refused", () => {
    // x1 can pass 0.1 only if x2 is 1, and then −e⁵⁰ + e⁵⁰ is the optimum, or nearly.
    const problem = { tnorm: "minimum", aPlus: [[0, 1]], aMinus: [[1, 0]], b: [1], c: [-1, 1] };
    expect(() => solve({ ...problem, objective })).toThrow("terms near 5e+21 that cancel");
    expect(solve({ ...problem, c: [-1, 2], objective })).toMatchObject({ x: [0, 0], objective: 1 });
    expect(solve({ ...problem, c: [-2, 1], objective }).x).toEqual([1, 1]);
  });
});

test.each([
  ["(sqrt(x)-sqrt(c))/(x-c)", Math.sqrt(3) / 2],
  ["(x^2-c^2)/(x-c)", 2 / 3],
  ["(x-c)/(ln(x)-ln(c))", 1 / 3],
])("%s keeps its digits beside its 0 / 0", (term, value) => {
  for (const c of [0.333333333333333, 0.3333333333333, 0.33333333333, 0.333333333]) {
    const problem = { tnorm: "product", aPlus: [[0.9]], b: [0.3], c: [c], objective: { term } };
    expect(solve(problem).objective).toBeCloseTo(value, 6);
  }
});

test("clipping bars just the levels that no total in the range can have", () => {
  const costs = Float64Array.of(1, 3, 1e20, -1e20, 2, 5);
  const levelStart = Int32Array.of(0, 3, 6);
  const barred = (least, most, from = costs) => {
    const { isBarred } = clipCosts(levelStart, from, least, most);
    return [0, 1, 2, 3, 4, 5].filter(isBarred);
  };
  expect(barred(-Infinity, Infinity)).toEqual([]);
  expect(barred(0, 0)).toEqual([]);
  expect(barred(0, 6, Float64Array.of(1, 4, 1e20, 2, 5, 5.1))).toEqual([2, 5]);
  expect(barred(6, 9, Float64Array.of(-1e20, 1, 4, 1.9, 2, 5))).toEqual([0, 3]);
});
