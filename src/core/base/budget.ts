/** A tick is about one step of an inner loop. A unit of work is about a millisecond of them. */
export const TICKS_PER_UNIT = 450_000;

/** The step in hand has to finish, so phases are told to stop a little before the limit. */
const STOP_AT = 0.98;

/** Adds two amounts of work, and keeps the sum to three decimals as they are. */
export const addWork = (left: number, right: number): number =>
  Math.round(1000 * (left + right)) / 1000;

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

  requireMemory(size: number): void {
    if (this.memory && size > this.memory.size) throw this.memory.refuse(size);
  }

  /** Holds work back for a step that must follow. */
  reserve(ticks: number): void {
    this.deadline -= ticks;
  }

  /** Units of work spent, to three decimals. */
  get work(): number {
    return Math.round(this.ticks / (TICKS_PER_UNIT / 1000)) / 1000;
  }

  /** Runs a step that sees the budget exhausted once it has spent `ticks` more. */
  within<T>(ticks: number, run: () => T): T {
    const outer = this.deadline;
    this.deadline = Math.min(outer, this.ticks + ticks);
    const outcome = run();
    this.deadline = outer;
    return outcome;
  }
}
