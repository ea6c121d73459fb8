// Writes random problems in every notation, and checks that they read back, and that a damaged text
// is refused or means what it says. MORE=10 runs ten times as many cases.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../../../bench/random.ts";
import { BifreError } from "../../../../src/core/base/errors.ts";
import { toPlain } from "../../../../src/formats/write/plain-problem.ts";
import { load } from "../../../support/files.ts";
import { NOTATION_NAMES, smallProblems, textOf, write } from "../../../support/notations.ts";

const REFUSED = "refused";

/** The readers throw and catch many errors, and recording their stacks would dominate the time. */
async function loadQuickly(name, text) {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return await load(name, text);
  } catch (error) {
    if (error instanceof BifreError) throw error;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
  // The reader crashed. Crash again, with a stack.
  return load(name, text);
}

const numbersOf = (fields) => {
  const { aPlus, aMinus, b, c } = toPlain({ ...fields, names: undefined, tnorm: "product" });
  return { aPlus, aMinus, b, c };
};

/** The numbers that a text reads as, or REFUSED. Any error but a BifreError fails the test. */
async function outcome(name, text) {
  try {
    return numbersOf((await loadQuickly(name, text)).fields);
  } catch (error) {
    if (error instanceof BifreError) return REFUSED;
    throw error;
  }
}

const check = (notation, numRuns, run) =>
  fc.assert(
    fc.asyncProperty(smallProblems, fc.noBias(fc.nat()), (problem, seed) => {
      const random = new Random(seed);
      // Pasted text has no name to go by.
      const name = random.next() < 0.5 ? notation : "pasted";
      return run({ problem, name, random, tokens: write(notation, problem, random) });
    }),
    { numRuns: numRuns * Number(process.env.MORE ?? 1), endOnFailure: true },
  );

const STRAY = [..."0.5 2 sqrt q * / = ^ , ; & | ( ) [ ] { }".split(" "), "\\\\", "\n", "?"];

describe.each(NOTATION_NAMES)("%s", (notation) => {
  test("reads back, with nothing to warn of", () =>
    check(notation, 100, async ({ problem, name, tokens }) => {
      const text = textOf(tokens);
      const { fields, warnings } = await loadQuickly(name, text);
      expect([numbersOf(fields), warnings], text).toEqual([numbersOf(problem), []]);
    }));

  test("a changed value changes its own cell, and a lost or an added one is refused", () =>
    check(notation, 100, async ({ problem, name, tokens, random }) => {
      const values = tokens.filter(({ part }) => part);
      const value = values[random.integer(0, values.length - 1)];
      const replaced = (...texts) => textOf(tokens.toSpliced(tokens.indexOf(value), 1, ...texts));
      const changed = structuredClone(problem);
      (value.part.length > 1 ? changed[value.part][value.row] : changed[value.part])[value.column] =
        0.4321;
      const edited = replaced("0.4321");
      expect(await outcome(name, edited), edited).toEqual(numbersOf(changed));
      for (const text of [
        replaced(),
        replaced(value, " 0.4321"),
        replaced("oops"),
        replaced(value, "q"),
      ])
        expect(await outcome(name, text), text).toBe(REFUSED);
    }));

  test("any other token inserted, deleted or changed is refused, or means what it says", async () => {
    const seen = { refused: 0, same: 0 };
    await check(notation, 600, async ({ problem, name, tokens, random }) => {
      const at = random.integer(0, tokens.length - 1);
      const stray = STRAY[random.integer(0, STRAY.length - 1)];
      const [removed, added] = [
        [0, 1],
        [1, 0],
        [1, 1],
      ][random.integer(0, 2)];
      // Values have the test above, and a comment swallows what follows it.
      if ((removed && tokens[at].part) || tokens[at - 1]?.isComment) return;
      const mutated = textOf(tokens.toSpliced(at, removed, ...(added ? [" ", stray, " "] : [" "])));
      const found = await outcome(name, mutated);
      if (found === REFUSED) return void seen.refused++;
      const meant = meaningsOf(
        problem,
        tokens.slice(at).find(({ part }) => part),
        added && stray,
      );
      expect(meant.map(numbersOf), `${name}: ${mutated}`).toContainEqual(found);
      seen.same++;
    });
    expect(Math.min(seen.refused, seen.same)).toBeGreaterThan(20);
  });

  test("damaged bytes never crash the reader", async () => {
    let refused = 0;
    await check(notation, 300, async ({ name, tokens, random }) => {
      const characters = [...textOf(tokens)];
      const other = [
        ...textOf(
          write(NOTATION_NAMES[random.integer(0, NOTATION_NAMES.length - 1)], SMALL, random),
        ),
        ..."\0\ud800'\"$%#\\_",
      ];
      for (let edits = random.integer(1, 6); edits > 0; edits--) {
        const from = random.integer(0, other.length - 1);
        characters.splice(
          random.integer(0, characters.length),
          (random.integer(0, 12) ** 2) >> 2,
          ...other.slice(from, from + random.integer(0, 8)),
        );
      }
      if ((await outcome(name, characters.join(""))) === REFUSED) refused++;
    });
    expect(refused).toBeGreaterThan(150);
  });
});

const SMALL = { aPlus: [[0.5, 1]], aMinus: [[0, 0.25]], b: [0.5], c: [-1, 2] };

/** What a stray token may stand for. Only a number has a meaning: a factor, or a term of a sum. */
function meaningsOf(problem, next, stray) {
  const number = Number(stray);
  if (!next || !number) return [problem];
  const changed = (change) => {
    const rows = next.part.length > 1 ? problem[next.part] : [problem[next.part]];
    const values = rows.map((row) =>
      row.map((value, j) => Number(change(value, j).toPrecision(12))),
    );
    return { ...problem, [next.part]: next.part.length > 1 ? values : values[0] };
  };
  const sums = next.text.startsWith("-")
    ? [changed((value, j) => (j === next.column ? value + number : value))]
    : [];
  const scaled = changed((value) => value * number);
  const isValid = next.part === "c" || scaled[next.part].flat().every((value) => value <= 1);
  return [problem, ...sums, ...(isValid ? [scaled] : [])];
}

test.each([
  ["brackets", `A = ${"[".repeat(1e5)}1${"]".repeat(1e5)}`],
  ["signs", `A = [${"-".repeat(1e5)}1]`],
  ["calls", `A = ${"t(".repeat(1e5)}[1]${")".repeat(1e5)}`],
  ["LaTeX brackets", `$A = ${"(".repeat(1e5)}1, 2${")".repeat(1e5)}$`],
  ["fractions", `\\begin{bmatrix}${"\\frac{".repeat(1e3)}1${"}{2}".repeat(1e3)}\\end{bmatrix}`],
  ["doubling", `A = [1 1];\n${"A = [A A];\n".repeat(60)}`],
  ["zeros", "A = zeros(100000, 100000);"],
])("%s without end are refused", async (_, text) => {
  await expect(load("pasted", text, "aPlus")).rejects.toThrow(/nesting|too many cells/);
});
