import { expect, test } from "vitest";
import { solve } from "../../../../src/index.ts";

const under = (tnorm) => solve({ tnorm, aPlus: [[0.8]], b: [0.4], c: [1] });
const generator = (formula) => ({ family: "generator", formula });

test.each([
  ["-ln(x)", 0.5],
  ["(1-x)/x", 4 / 9],
  ["ln((0.0001+0.9999*x)/x)", 0.0001 / (0.40006 / 0.4 / (0.80002 / 0.8) - 0.9999)],
  ["cos(pi*x/2)", 2 / 3],
  ["(1-x)^2", 1 - Math.sqrt(0.32)],
  ["1-x^5", (1 + 0.4 ** 5 - 0.8 ** 5) ** 0.2],
  ["max(1-x,2-4*x)", 0.6],
  ["0.125-(x-0.5)^3", 0.5 + Math.cbrt(0.097)],
  [
    "tan(pi*(1-x)/2)",
    1 - Math.atan(Math.tan(0.3 * Math.PI) - Math.tan(0.1 * Math.PI)) / (Math.PI / 2),
  ],
])("%s is proven to be a generator", (formula, root) => {
  const { status, objective } = under(generator(formula));
  expect([status, objective]).toEqual([
    "optimal",
    expect.closeTo(root, formula.includes("0.0001") ? 10 : 12),
  ]);
});

// Each flaw is far narrower than the gaps between the points at which a function is tried.
test.each([
  ["1-x+0.001*exp(-1e10*(x-0.4321)^2)", /f\(0\.432.*expected f to be strictly decreasing/],
  ["1-x+max(0,1e-7-3*abs(x-0.7654321))", /f\(0\.76543.*expected f to be strictly decreasing/],
  ["1-x+0.1*(1-sign(x-0.4321))", /a jump at x = 0\.4321,/],
  ["1-x+1e-6*(1-sign(x-0.4321))", /a jump at x = 0\.4321,/],
  ["max(0.4321-x,0)+min(1-x,1-0.4322)", /level near x = 0\.4321/],
  ["1-x+0*sqrt(abs(x-0.4321)-1e-6)", /f\(0\.432.*NaN|proven near x = 0\.432/],
])("%s is refused, alone or as a piece", (formula, cause) => {
  expect(() => under(generator(formula))).toThrow(cause);
  const pieces = [{ from: 0.1, to: 0.9, tnorm: generator(formula) }];
  expect(() => under({ family: "ordinal-sum", pieces })).toThrow(/^tnorm\.pieces\[0\]/);
});

test("the proof of a generator is counted, and is given up when it is too long", () => {
  const reading = (formula) => under(generator(formula)).stats.phases.reading;
  expect(reading("x*ln(x)-x+1")).toBeGreaterThan(2 * reading("1-x"));
  expect(() => under(generator("1-x-1e-5*sin(1e6*x)*(1-x)"))).toThrow(
    /take too much work to prove/,
  );
});
