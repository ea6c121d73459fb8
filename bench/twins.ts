// Other compositions and objectives, each against its twin: the max-t problem with c·x on the same
// rows. See docs/performance.md.
import { type Problem, solve } from "../src/index.ts";
import { SYSTEMS_200 } from "./fuzzy-generators.ts";
import { median, printMachine, printRow, timed } from "./measure.ts";
import { Random } from "./random.ts";

type Numbers = number | readonly Numbers[];

const oneMinus = (value: Numbers): Numbers =>
  typeof value === "number" ? 1 - value : value.map(oneMinus);

/** The same problem in 1 − x. */
const asMinS = (twin: Problem): Problem =>
  ({
    ...twin,
    composition: "min-s",
    aPlus: oneMinus(twin.aPlus as Numbers),
    aMinus: twin.aMinus && oneMinus(twin.aMinus as Numbers),
    b: twin.b.map((side) => oneMinus(typeof side === "number" ? side : side.toReversed())),
    relation: twin.relation === ">=" ? "<=" : "=",
    sense: "max",
  }) as Problem;

/** The problems take turns, so that a slow spell hits all alike. */
function medians(problems: readonly Problem[]): number[] {
  const samples: number[][] = problems.map(() => []);
  for (const end = performance.now() + 3000; performance.now() < end || samples[0].length < 3; ) {
    for (const [at, problem] of problems.entries())
      samples[at].push(timed(() => solve(problem)).milliseconds);
  }
  return samples.map(median);
}

printMachine();
printRow(`200×200, against the twin`, "twin ms", "min-s", "minimax");
for (const [name, make] of Object.entries(SYSTEMS_200)) {
  const twin = { ...make(new Random(1)), limits: { work: 3000 } };
  const minimax: Problem = { ...twin, objective: { combine: "max", term: "c*x" } };
  // As they would come over the wire, so that no list is quicker to read than another.
  const [base, ...others] = medians(JSON.parse(JSON.stringify([twin, asMinS(twin), minimax])));
  printRow(`  ${name}`, base, ...others.map((time) => time / base));
}
