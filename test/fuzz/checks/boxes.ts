// The boxes of solutionSet, and those between the minimal and the maximal solutions, must hold
// every solution and nothing else.
import {
  type Box,
  maximalSolutions,
  minimalSolutions,
  type Piece,
  type SolutionSet,
  solutionSet,
} from "../../../src/index.ts";
import { type Real, real } from "../oracle/real.ts";
import { INSIDE } from "../oracle/reference.ts";
import { choiceAt, distinct, endsOf, openEndsOf, type System } from "../oracle/system.ts";
import type { Trial } from "../trial.ts";

/** The values, and one from each stretch between them. */
const withMiddles = (values: readonly Real[]): Real[] =>
  values.flatMap((x, at) => (at === 0 ? [x] : [x.plus(values[at - 1]).over(2), x]));

/** Every point of a box meets a row just when one variable meets it with all of its values. */
function holdsOnlySolutions(system: System, box: Box): boolean {
  let met = 0;
  for (const [j, pieces] of box.entries()) {
    const ends = endsOf(system, j);
    const choices = pieces.flatMap(([low, high]) => {
      const inside = ends.filter((x) => x.compare(low) > 0 && x.compare(high) < 0);
      return withMiddles([real(low), ...inside, real(high)]).map((x) => choiceAt(system, j, x));
    });
    if (choices.length === 0 || choices.some(({ breaks }) => breaks)) return false;
    met |= choices.reduce((always, { meets }) => always & meets, system.rows);
  }
  return met === system.rows;
}

const covers = (pieces: readonly Piece[], [from, to]: Piece, slack = 0): boolean =>
  pieces.some(([low, high]) => low - slack <= from && to <= high + slack);

/** A solution that is in no box, if there is one. */
function missedSolution(system: System, boxes: readonly Box[]): number[] | undefined {
  // Values that meet the same rows and lie in the same boxes are alike, so one of them will do.
  let partial = [{ x: [] as number[], met: 0, inside: [...boxes.keys()] }];
  for (const j of system.conditions.keys()) {
    const boxEnds = [...new Set(boxes.flatMap((box) => box[j].flat()))].map(real);
    const next = new Map<string, (typeof partial)[number]>();
    for (const value of withMiddles(distinct([...endsOf(system, j), ...boxEnds]))) {
      const { meets, breaks } = choiceAt(system, j, value);
      if (breaks) continue;
      const isIn = boxes.map((box) => covers(box[j], [value.rough, value.rough], INSIDE));
      for (const before of partial) {
        const [met, inside] = [before.met | meets, before.inside.filter((box) => isIn[box])];
        next.set(`${met} ${inside}`, { x: [...before.x, value.rough], met, inside });
      }
    }
    partial = [...next.values()];
  }
  return partial.find(({ met, inside }) => met === system.rows && inside.length === 0)?.x;
}

function checkBoxes(trial: Trial, boxes: readonly Box[]): void {
  const { allowed, required } = trial.reference;
  const { x } = trial.solved;
  const holdsX = (box: Box) => x?.every((value, j) => covers(box[j], [value, value], INSIDE));
  trial.expect("a box holds solve's x", x ? boxes.some(holdsX) : boxes.length === 0, { x, boxes });
  for (const box of boxes) {
    trial.expect("a box holds only solutions", holdsOnlySolutions(allowed, box), { box });
    const holdsBox = (other: Box): boolean =>
      other !== box && box.every((pieces, j) => pieces.every((piece) => covers(other[j], piece)));
    if (boxes.length > 1)
      trial.expect("no box is inside another", !boxes.some(holdsBox), { boxes });
  }
  trial.expectNone("every solution is in a box", required, (system) => {
    const missed = missedSolution(system, boxes);
    return missed && { missed, boxes };
  });
}

function checkOpenEnds(trial: Trial, { boxes, open = [] }: SolutionSet): void {
  const found = boxes.flatMap((box, index) =>
    box.flatMap((pieces, j) =>
      pieces.flatMap((piece, at) =>
        openEndsOf(trial.reference.exact, j, piece).map((end) => `${index} ${j} ${at} ${end}`),
      ),
    ),
  );
  const listed = open.map(({ box, variable, piece, end }) => `${box} ${variable} ${piece} ${end}`);
  if (found.length + listed.length === 0) return;
  const isSame = String(found.sort()) === String(listed.sort());
  trial.expect("just the open ends are listed", isSame, { boxes, open, found });
}

export function checkSolutionSet(trial: Trial): void {
  const max = trial.random().pick([1, 2, 1000, 1000]);
  const boxes: Box[] = [];
  let page: SolutionSet | undefined;
  // Four rows have at most 4⁴ boxes, so a listing that goes on is repeating itself.
  do {
    page = solutionSet(trial.problem, { max, cursor: page?.cursor });
    boxes.push(...page.boxes);
    if (!trial.reference.blur) checkOpenEnds(trial, page);
  } while (page.cursor && boxes.length < 1000);
  trial.expect("the last page is complete", page.complete, { boxes: boxes.length });
  checkBoxes(trial, boxes);
}

export function checkExtremeSolutions(trial: Trial): void {
  if (trial.problem.aMinus) return;
  const minimal = [...minimalSolutions(trial.problem)];
  const maximal = [...maximalSolutions(trial.problem)];
  const boxes = minimal.flatMap((low) =>
    maximal.map((high): Box => low.map((value, j) => [[value, high[j]]])),
  );
  const hasOneEnd = Math.min(minimal.length, maximal.length) === (trial.solved.x ? 1 : 0);
  trial.expect("one end is a single solution", hasOneEnd, { minimal, maximal });
  checkBoxes(trial, boxes);
}
