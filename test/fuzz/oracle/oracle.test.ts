// The oracle finds solutions from closed forms of the roots. These tests hold those to the definitions.
import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { drawProblem } from "../draw.ts";
import { Random } from "../random.ts";
import { FORMULAS } from "./objectives.ts";
import { isInUnit, ONE, real, ZERO } from "./real.ts";
import { distinct } from "./system.ts";
import { isOnRay, termsOf } from "./terms.ts";

test("exp, ln and pow agree with decimal.js to 90 digits", () => {
  const Big = Decimal.clone({ precision: 110 });
  const fromDigits = (value: Decimal) =>
    [...value.toFixed(100).replace(/\D/g, "")]
      .reduce((sum, digit) => sum.times(10).plus(Number(digit)), ZERO)
      .over(value.isNegative() ? -1e100 : 1e100);
  for (const x of [1e-7, 0.3, 0.999999, 2.5, 47]) {
    const pairs = [
      [real(x).exp(), new Big(x).exp()],
      [real(x).ln(), new Big(x).ln()],
      [real(x).pow(-0.2), new Big(x).pow(-0.2)],
    ] as const;
    for (const [ours, theirs] of pairs)
      expect(ours.over(fromDigits(theirs)).minus(1).abs().rough).toBeLessThan(1e-90);
  }
});

test("decimals are exact, and irrational ties stay ties", () => {
  expect(ONE.minus(0.8).compare(0.2)).toBe(0);
  expect(real(0.1).plus(0.2).compare(0.30000000000000004)).toBe(-1);
  expect(real(0.02).pow(0.5).times(2).compare(real(0.08).pow(0.5))).toBe(0);
});

test("a term passes a level just at the end of its ray", () => {
  let openEnds = 0;
  for (let index = 0; index < 400; index++) {
    const problem = drawProblem(new Random(0, index));
    for (const [row, cells] of termsOf(problem).entries()) {
      const level = real([problem.b[row]].flat()[0]);
      for (const term of cells[0]) {
        for (const [sign, ray] of [
          [1, term.atLeast(level)],
          [-1, term.atMost(level)],
        ] as const) {
          if (ray.isOpen) openEnds++;
          for (const x of [ZERO, ONE, ray.at, ray.at.minus(1e-3), ray.at.plus(1e-3)].filter(
            isInUnit,
          )) {
            const miss = term.value(x).minus(level).times(-sign).rough;
            if (isOnRay(ray, x) !== miss < 1e-60)
              expect.fail(JSON.stringify([problem, row, x.rough]));
          }
        }
      }
    }
  }
  expect(openEnds).toBeGreaterThan(30);
});

test.each(Object.keys(FORMULAS))("%s is monotone between its turns and jumps", (text) => {
  const { value, turns, jumps, costs = [-1, 0, 0.3, 1, 2] } = FORMULAS[text];
  for (const c of costs.map(real)) {
    const ends = distinct([ZERO, ONE, ...(turns?.(c) ?? []), ...(jumps?.(c) ?? [])]);
    for (const [at, to] of ends.slice(1).entries()) {
      const along = (part: number) => value(to.minus(ends[at]).times(part).plus(ends[at]), c);
      const values = [0.001, 0.1, 0.3, 0.5, 0.7, 0.9, 0.999].map(along);
      const steps = values.slice(1).map((next, step) => next.compare(values[step]));
      expect(new Set(steps).size, `c = ${c.rough}`).toBe(1);
    }
  }
});
