import { PHASES, type Phase, type Phases } from "./phases.ts";
import { floats } from "./pool.ts";

/** A tick is about one pass of an inner loop. A unit of work is about a millisecond of them. */
export const TICKS_PER_UNIT = 450_000;

/** The share of the limit at which work is told to stop, since the loop in hand still has to finish. */
const STOP_AT = 0.98;

const CONFLICT = PHASES.indexOf("conflict");
const CHECKING = PHASES.indexOf("checking");

const thousandthsOf = (ticks: number): number => Math.round(ticks / (TICKS_PER_UNIT / 1000));

/** A limit on memory, as the greatest `modelSize` that may be worked on. */
export interface MemoryLimit {
  readonly size: number;
  refuse(found: number): Error;
}

/**
 * Counts effort in place of a clock. A deployed Worker's clock stands still while it computes,
 * and a count gives the same answer on every run, which makes answers safe to cache.
 */
export class Budget {
  /** Ticks spent so far. */
  ticks = 0;
  /** The tick at which work must stop. */
  deadline: number;
  /** In units of work; `null` for none. */
  readonly limit: number | null;

  readonly memory: MemoryLimit | null;
  /** The ticks of each phase, in the order of PHASES. */
  private readonly spent = floats(PHASES.length);
  /** Work outside every other phase is that of checking points against the rows. */
  private phase = CHECKING;
  /** The tick up to which `spent` is complete. */
  private booked = 0;

  constructor(limit: number | null = null, memory: MemoryLimit | null = null) {
    this.memory = memory;
    this.limit = limit;
    this.deadline = limit === null ? Infinity : limit * TICKS_PER_UNIT * STOP_AT;
  }

  spend(ticks: number): void {
    this.ticks += ticks;
  }

  get exhausted(): boolean {
    return this.ticks >= this.deadline;
  }

  /** Whether the limit itself is reached, and not just the end of a turn given by `within`. */
  get overLimit(): boolean {
    return this.limit !== null && this.ticks >= this.limit * TICKS_PER_UNIT;
  }

  requireMemory(size: number): void {
    if (this.memory && size > this.memory.size) throw this.memory.refuse(size);
  }

  /** Keeps some ticks back for work that must follow. */
  reserve(ticks: number): void {
    this.deadline -= ticks;
  }

  /** Units of work spent, to three decimals. */
  get work(): number {
    return thousandthsOf(this.ticks) / 1000;
  }

  /** Running totals are rounded, and not the amounts, so that these add up to `work`. */
  get phases(): Phases {
    this.enter(this.phase);
    let [at, total, counted] = [0, 0, 0];
    const next = (): number => {
      const before = counted;
      total += this.spent[at++];
      counted = thousandthsOf(at === PHASES.length ? this.ticks : total);
      return (counted - before) / 1000;
    };
    // Spelt out, since a loop over the names would take 2% of a small solve.
    return {
      reading: next(),
      encoding: next(),
      presolve: next(),
      setup: next(),
      "local-search": next(),
      lp: next(),
      lagrangian: next(),
      "clause-learning": next(),
      "independent-sets": next(),
      conflict: next(),
      checking: next(),
    };
  }

  /** Counts the work of `run` under a phase. Within the conflict phase, all work stays in that phase. */
  during<T>(phase: Phase, run: () => T): T {
    const outer = this.phase;
    this.enter(outer === CONFLICT ? outer : PHASES.indexOf(phase));
    const outcome = run();
    this.enter(outer);
    return outcome;
  }

  private enter(phase: number): void {
    this.spent[this.phase] += this.ticks - this.booked;
    this.booked = this.ticks;
    this.phase = phase;
  }

  /** While `run` runs, the budget is exhausted once `ticks` more have been spent. */
  within<T>(ticks: number, run: () => T): T {
    const outer = this.deadline;
    this.deadline = Math.min(outer, this.ticks + ticks);
    const outcome = run();
    this.deadline = outer;
    return outcome;
  }
}
