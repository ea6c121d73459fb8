// The 0-1 model, before presolve, as a CPLEX LP file. Identifiers are our own; users' names appear
// only in comments, so that no name can break the file.

import { ownersOf } from "../base/arrays.ts";
import type { Budget } from "../base/budget.ts";
import { clip, outOfWork, refusal } from "../base/errors.ts";
import { isAtMost, levelOf, modelSize, rowCount } from "../covering/model.ts";
import type { ProblemInput } from "../problem/fields.ts";
import type { Instance } from "../problem/read-problem.ts";
import { encodeForGoal } from "../solve/stages.ts";
import { insideOpenEnd } from "../system/jumps.ts";
import type { Levels } from "../system/levels.ts";
import {
  LINEAR,
  limitOfTerm,
  objectiveOf,
  scoreOf,
  withTurningPoints,
} from "../system/objective.ts";
import type { System } from "../system/system.ts";
import { ask, type Question } from "./contract/question.ts";

/** Readers limit the length of a line, some to 255 characters. */
const TERMS_PER_LINE = 5;

export const EXPORT: Question<{ readonly lp: string }> = {
  answer(instance, budget) {
    const system = withTurningPoints(instance.system, budget) ?? instance.system;
    return { lp: writeLp({ ...instance, system }, budget) };
  },
  isFinal: () => true,
  outcome: () => "done",
  isPrivate: ({ names }) => Boolean(names.variables ?? names.equations),
};

/**
 * Writes the problem as a 0-1 programme with the same optimum, in the LP format that MIP solvers read.
 *
 * @example
 * ```ts
 * const text = toLp({ tnorm: "product", aPlus: [[0.8, 0.5]], b: [0.4], c: [1, 2] });
 * text.includes("Minimize"); // true
 * ```
 */
export function toLp(problem: ProblemInput): string {
  return ask(EXPORT, problem).lp;
}

function writeLp(instance: Instance, budget: Budget): string {
  const {
    objective: { combine },
    sense: goal,
  } = instance.system;
  // The greatest term is the least number that is above them all, which only minimising finds.
  if (combine !== "sum" && combine !== (goal === "min" ? "max" : "min")) {
    const found = `found a ${combine} to ${goal}imise, which the 0-1 model cannot hold as a linear objective`;
    throw refusal(
      "objective.combine",
      `${found}. Expected a sum, a max to minimise or a min to maximise`,
    );
  }
  const encoding = encodeForGoal(instance.system, budget);
  if (encoding.kind === "out-of-work") throw outOfWork(budget.limit);
  const sense = instance.system.sense === "min" ? "Minimize" : "Maximize";
  if (encoding.kind !== "encoded") {
    const cause = `\\ The system has no solution: ${encoding.kind}.`;
    return file([cause, sense, " cost: 0 one", "Subject To", " impossible: one <= 0"], []);
  }
  const { levels } = encoding;
  budget.requireMemory(modelSize(levels.model));
  // A file that is refused is not written, and so is not counted.
  const ticks = 150 * levels.model.rows.members.length + 1000 * levels.value.length;
  if (budget.ticks + ticks >= budget.deadline) throw outOfWork(budget.limit);
  budget.spend(ticks);
  const steps = new StepNames(levels);
  const lines = [
    ...legend(instance, levels, steps),
    sense,
    ...objective(instance.system, levels, steps),
    // Some readers refuse a file with no constraint.
    " constant: one >= 1",
  ];
  for (let row = 0; row < rowCount(levels.model); row++) {
    const text = constraint(levels, steps, row);
    const name = instance.names.equations?.[row];
    if (text && name) lines.push(` \\ ${printable(name)}`);
    if (text) lines.push(text);
  }
  for (const level of steps.all) {
    if (!steps.isFirstLevel(level - 1)) {
      lines.push(` after_${steps.to(level)}: ${steps.to(level - 1)} - ${steps.to(level)} >= 0`);
    }
  }
  return file(
    lines,
    steps.all.map((level) => steps.to(level)),
    combine === "sum" ? [] : [" extreme free"],
  );
}

/** x3_2 is 1 when x3 has taken its second step, from one level to the next. */
class StepNames {
  private readonly levelStart: Int32Array;
  readonly owner: Int32Array;
  /** The levels that a step leads to. */
  readonly all: number[];

  constructor({ model }: Levels) {
    this.levelStart = model.levelStart;
    this.owner = ownersOf(model.levelStart);
    this.all = [...this.owner.keys()].filter((level) => !this.isFirstLevel(level));
  }

  isFirstLevel(level: number): boolean {
    return level === this.owner.length || level === this.levelStart[this.owner[level]];
  }

  to(level: number): string {
    return `x${this.owner[level] + 1}_${level - this.levelStart[this.owner[level]]}`;
  }
}

/** Readers differ on which characters end a line or a comment, so none that might is kept. */
const printable = (name: string): string =>
  `"${clip(name).replace(/[\p{C}\p{Zl}\p{Zp}\\*]/gu, "?")}"`;

const term = (coefficient: number, name: string): string =>
  `${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient)} ${name}`;

function wrap(terms: readonly string[]): string {
  return terms
    .map((text, at) => (at % TERMS_PER_LINE === 0 && at > 0 ? `\n   ${text}` : text))
    .join(" ");
}

function legend({ names, system }: Instance, { model, value }: Levels, steps: StepNames): string[] {
  const lines = ["\\ Each x starts at the first value below, and each step taken moves it on."];
  for (const [level, held] of value.entries()) {
    const x = insideOpenEnd(system, held);
    const variable = steps.owner[level];
    const name = names.variables?.[variable];
    if (level > model.levelStart[variable]) lines.push(`\\   ${steps.to(level)} moves it to ${x}`);
    else lines.push(`\\ x${variable + 1}${name ? ` ${printable(name)}` : ""} starts at ${x}`);
  }
  return lines;
}

/** The objective, and the start of the constraints. */
function objective(system: System, { model, value }: Levels, steps: StepNames): string[] {
  const terms = value.map((x, level) => limitOfTerm(system, steps.owner[level], x));
  const stepCost = (level: number): string =>
    term(
      system.goal === LINEAR && !system.jumps
        ? system.costs[steps.owner[level]] * (value[level] - value[level - 1])
        : terms[level] - terms[level - 1],
      steps.to(level),
    );
  const start = Float64Array.from(model.levelStart.subarray(0, -1), (level) => terms[level]);
  if (system.objective.combine === "sum") {
    // Not every reader takes a constant in the objective, so a fixed variable carries it.
    const constant = term(objectiveOf(system, scoreOf(system, start)), "one");
    return [` cost: ${wrap([constant, ...steps.all.map(stepCost)])}`, "Subject To"];
  }
  const caps = Array.from(start, (first, variable) => {
    const parts = [term(-1, "extreme")];
    for (
      let level = model.levelStart[variable] + 1;
      level < model.levelStart[variable + 1];
      level++
    )
      parts.push(stepCost(level));
    return ` term_${variable + 1}: ${wrap(parts)} ${system.sense === "min" ? "<=" : ">="} ${0 - first}`;
  });
  return [" cost: + 1 extreme", "Subject To", ...caps];
}

/** Gives `null` for a row that every choice of levels meets. */
function constraint({ model }: Levels, steps: StepNames, row: number): string | null {
  if (model.idle[row]) return null;
  const terms: string[] = [];
  let rightSide = 1;
  let previous = -1;
  for (const literal of model.rows.members.subarray(
    model.rows.start[row],
    model.rows.start[row + 1],
  )) {
    const level = levelOf(literal) + (isAtMost(literal) ? 1 : 0);
    if (steps.isFirstLevel(level) || level === previous) return null;
    terms.push(`${isAtMost(literal) ? "-" : "+"} ${steps.to(level)}`);
    if (isAtMost(literal)) rightSide--;
    previous = level;
  }
  return ` equation_${row + 1}: ${wrap(terms)} >= ${rightSide}`;
}

function file(
  lines: readonly string[],
  binaries: readonly string[],
  bounds: string[] = [],
): string {
  const integers = binaries.length > 0 ? ["Binaries", ` ${wrap(binaries)}`] : [];
  return [...lines, "Bounds", " one = 1", ...bounds, ...integers, "End", ""].join("\n");
}
