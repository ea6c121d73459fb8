// The questions other than `solve`, each against a baseline in the same run. See docs/performance.md.
import {
  alternatives,
  minimalSolutions,
  outliers,
  type Problem,
  ranges,
  sensitivity,
  solutionSet,
  solve,
} from "../src/index.ts";
import { atLeast, planted, SYSTEMS_200 } from "./fuzzy-generators.ts";
import { geometricMean, medianRun, printMachine, printRow, timed } from "./measure.ts";
import { countByMasks } from "./mmcs.ts";
import { Random } from "./random.ts";
import { generatedSuite } from "./suite.ts";

const timeOf = <T>(run: () => T): ReturnType<typeof timed<T>> => medianRun(() => timed(run));

function countBoxes(problem: Problem): number {
  let [count, cursor]: [number, string | null] = [0, null];
  do {
    const page = solutionSet(problem, { cursor, max: 10_000 });
    count += page.boxes.length;
    cursor = page.cursor;
  } while (cursor);
  return count;
}

printMachine();
printRow("25×25, product, ≥", "solutions", "masks M/s", "listed, ×", "boxes, ×");
for (const seed of [1, 2, 3]) {
  const problem = atLeast(new Random(seed), "product", 25, 25);
  const peer = timeOf(() => countByMasks(problem.aPlus as number[][], problem.b as number[]));
  const ours = timeOf(() => {
    let count = 0;
    for (const _ of minimalSolutions(problem)) count++;
    return count;
  });
  const boxes = timeOf(() => countBoxes(problem));
  if (ours.value !== peer.value || boxes.value !== peer.value)
    throw new Error(`Found ${ours.value} and ${boxes.value}, expected ${peer.value}.`);
  const ratios = [ours, boxes].map(({ milliseconds }) => milliseconds / peer.milliseconds);
  printRow(`  seed ${seed}`, String(peer.value), peer.value / peer.milliseconds / 1000, ...ratios);
}

printRow("\n200×200, against one solve", "solve ms", "ranges, ×", "optimal, ×");
for (const [name, make] of Object.entries(SYSTEMS_200)) {
  const problem = make(new Random(1));
  const runs = [
    () => solve(problem),
    () => ranges(problem),
    () => ranges(problem, { optimal: true }),
  ];
  // The first round is a warm-up.
  const [base, ...others] = [...runs, ...runs]
    .map((run: () => unknown) => timeOf(run).milliseconds)
    .slice(3);
  printRow(`  ${name}`, base, ...others.map((time) => time / base));
}

printRow("\n200×100, five rows spoiled", "outliers", "proven", "ms");
for (const tnorm of ["product", "minimum", "lukasiewicz"]) {
  for (const isBipolar of [false, true]) {
    const random = new Random(1);
    const problem = planted(random, tnorm, 200, 100, [0, 1], isBipolar);
    for (const row of random.sample(200, 5)) problem.b[row] = random.decimal(0, 1);
    const { value, milliseconds } = timed(() => outliers(problem));
    printRow(
      `  ${tnorm}, ${isBipolar ? "bipolar" : "unipolar"}`,
      String(value.equations.length),
      String(value.proven),
      milliseconds,
    );
  }
}

printRow("\nThe fuzzy problems, against one solve", "solve ms", "best 5, ×", "costs, ×");
const fuzzy: [string, Problem][] = [
  ...generatedSuite(23)
    .filter(({ family }) => family.startsWith("fuzzy"))
    .map(({ name, problem }): [string, Problem] => [name, problem]),
  ...Object.entries(SYSTEMS_200).map(([name, make]): [string, Problem] => [
    name,
    make(new Random(23)),
  ]),
];
const fiveBest = fuzzy.map(([name, problem]) => {
  // The first round is a warm-up.
  const [, , base, ranked] = [solve, alternatives, solve, alternatives].map(
    (ask) => timeOf(() => ask(problem)).milliseconds,
  );
  const costs = timed(() => sensitivity({ ...problem, limits: { work: 10_000 } }));
  printRow(
    `  ${name}`,
    base,
    ranked / base,
    costs.value.proven ? costs.milliseconds / base : "unproven",
  );
  return ranked / base;
});
printRow("  geometric mean", "", geometricMean(fiveBest));
