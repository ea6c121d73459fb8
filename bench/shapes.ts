// Whether a work limit holds on every shape of system, for every question.
// See docs/internals/limits.md.
import { GCProfiler, getHeapStatistics } from "node:v8";
import {
  Budget,
  callOf,
  type Instance,
  LARGEST_EXPLAINED,
  type QuestionName,
  questionNames,
  questionOf,
  readProblem,
} from "../src/core/host.ts";
import { BifreError } from "../src/index.ts";
import { printMachine, printRow } from "./measure.ts";
import { collectGarbage, MEBIBYTE } from "./memory.ts";
import { SHAPES, type ShapeMaker, VARIANTS, type Variant } from "./shape-generators.ts";

/** The limit grows with the size, so that both sizes get about as far. */
const SCALES = [
  { size: 4000, explained: LARGEST_EXPLAINED / 10, limit: 40 },
  { size: 40_000, explained: LARGEST_EXPLAINED, limit: 400 },
];

const TARGETS = {
  /** Milliseconds for a unit of work. */
  pace: 3,
  /** Work over its limit. A pass over the input, once begun, is finished. */
  overrun: 1.1,
  /** The growth of memory over that of input and output. What exceeds 1 allows for garbage. */
  growth: 2,
};

/** Amounts below these are lost in the noise of the compiler and of the young generation. */
const LEAST_WORK = 10;
const LEAST_BYTES = 4 * MEBIBYTE;

/** A brief run is repeated until this much time is counted, so that the compiler can finish. */
const LEAST_MILLISECONDS = 300;
const LEAST_REPEATS = 2;

interface Subject {
  readonly instance: Instance;
  readonly inputBytes: number;
}

interface Run {
  readonly work: number;
  readonly pace: number;
  readonly overrun: number;
  readonly peakBytes: number;
  /** Of the problem and the answer together, as JSON. */
  readonly dataBytes: number;
}

type Figures = Record<keyof typeof TARGETS, number>;

/** For `solve-matrix`, b also serves as a matrix of one column. */
function subjectOf(shape: ShapeMaker, variant: Variant, size: number): Subject {
  const problem = shape(size, variant);
  const instance = readProblem(problem);
  return {
    instance: { ...instance, rightSides: [instance.written] },
    inputBytes: JSON.stringify(problem).length,
  };
}

function bytesWithGarbage(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

function runOnce(name: QuestionName, { instance, inputBytes }: Subject, limit: number): Run {
  const question = questionOf(name);
  const given = callOf(name).takesX ? { x: Array(instance.system.columns).fill(0.5) } : {};
  const options = question.readOptions?.(given, instance, Infinity);
  const budget = new Budget(limit);
  const before = bytesWithGarbage();
  const profiler = new GCProfiler();
  profiler.start();
  const start = performance.now();
  let answer: unknown = null;
  try {
    answer = question.answer(instance, budget, options);
  } catch (error) {
    if (!(error instanceof BifreError && error.code === "out-of-work")) throw error;
  }
  const milliseconds = performance.now() - start;
  // Memory only falls at a collection, so its peak is just before one, or at the end.
  const peak = profiler
    .stop()
    .statistics.map(({ beforeGC }) => beforeGC.heapStatistics)
    .reduce(
      (most, heap) => Math.max(most, heap.usedHeapSize + heap.externalMemory),
      bytesWithGarbage(),
    );
  // Reading was not timed, so its work is not counted either.
  const work = budget.work - budget.phases.reading;
  return {
    work,
    pace: milliseconds / Math.max(LEAST_WORK, work),
    overrun: budget.work / limit,
    peakBytes: peak - before,
    dataBytes: inputBytes + JSON.stringify(answer).length,
  };
}

/**
 * Measuring memory needs a collection first, which also throws compiled code away. So the time is the
 * least of some more runs without one.
 */
function run(name: QuestionName, subject: Subject, limit: number): Run {
  collectGarbage();
  const first = runOnce(name, subject, limit);
  let { pace } = first;
  for (
    let count = 0, spent = 0;
    count < LEAST_REPEATS || (count < 30 && spent < LEAST_MILLISECONDS);
    count++
  ) {
    const again = runOnce(name, subject, limit);
    pace = Math.min(pace, again.pace);
    spent += again.pace * Math.max(LEAST_WORK, again.work);
  }
  return { ...first, pace };
}

function figuresOf(small: Run, large: Run): Figures {
  const memory = Math.max(LEAST_BYTES, large.peakBytes) / Math.max(LEAST_BYTES, small.peakBytes);
  return {
    pace: Math.max(small.pace, large.pace),
    overrun: Math.max(small.overrun, large.overrun),
    growth: memory / Math.max(1, large.dataBytes / small.dataBytes),
  };
}

const only = new RegExp(process.argv[2] ?? "");
const measures = Object.keys(TARGETS) as (keyof Figures)[];
const worst = new Map<QuestionName, Figures>();
let misses = 0;

printMachine();
printRow("", "work", "ms/unit", "10× work", "ms/unit", "of limit", "10× MB", "growth");
for (const [shapeName, shape] of Object.entries(SHAPES)) {
  for (const [variantName, variant] of Object.entries(VARIANTS)) {
    const subjects = new Map<number, Subject>();
    for (const name of questionNames()) {
      const label = `${name} ${shapeName} ${variantName}`;
      const isRefused = /^m(in|ax)imal/.test(name) && variantName.startsWith("bipolar");
      if (isRefused || !only.test(label)) continue;
      const [small, large] = SCALES.map((scale) => {
        const size = name === "explain" ? scale.explained : scale.size;
        const subject = subjects.get(size) ?? subjectOf(shape, variant, size);
        subjects.set(size, subject);
        return run(name, subject, scale.limit);
      });
      const figures = figuresOf(small, large);
      const missed = measures.filter((measure) => figures[measure] > TARGETS[measure]);
      misses += missed.length;
      printRow(
        label,
        ...[small, large].flatMap(({ work, pace }) => [work, pace]),
        figures.overrun,
        large.peakBytes / MEBIBYTE,
        figures.growth,
        ...missed.map((measure) => `${measure}!`),
      );
      const most = worst.get(name) ?? figures;
      for (const measure of measures) most[measure] = Math.max(most[measure], figures[measure]);
      worst.set(name, most);
    }
  }
}

printRow("\nThe worst of each question", "ms/unit", "of limit", "growth");
for (const [name, figures] of worst) printRow(name, ...measures.map((key) => figures[key]));
printRow("Target", ...measures.map((key) => TARGETS[key]));
if (misses > 0) {
  console.log(`\nTargets missed: ${misses}`);
  process.exitCode = 1;
}
