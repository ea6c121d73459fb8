// Errors for bad input. Each names the place, the value that was found and what was expected.

/**
 * One thing wrong with the input.
 *
 * @example
 * ```ts
 * const fault: Fault = { path: "b[0]", message: "b[0]: found 2, expected a number from 0 to 1." };
 * ```
 */
export interface Fault {
  /** Where it is, as in JavaScript: `aPlus[2][0]`. Empty for the input as a whole. */
  readonly path: string;
  /** The place, the value found and what was expected. */
  readonly message: string;
}

/**
 * The kind of a BifreError.
 *
 * @example
 * ```ts
 * const code: ErrorCode = "invalid-problem";
 * ```
 */
export type ErrorCode = "invalid-problem" | "too-large" | "out-of-work";

export const MAX_FAULTS = 20;

/**
 * What the library throws for input that it cannot take. `errors` has the place and cause of each fault.
 *
 * @example
 * ```ts
 * try {
 *   solve({ tnorm: "product", aPlus: [[1.5]], b: [0.4] });
 * } catch (error) {
 *   if (error instanceof BifreError) console.log(error.errors[0].path);
 * }
 * ```
 */
export class BifreError extends Error {
  override readonly name = "BifreError";
  readonly code: ErrorCode;
  readonly errors: readonly Fault[];

  constructor(code: ErrorCode, errors: readonly Fault[]) {
    const others = errors.length > 1 ? ` (and ${errors.length - 1} more)` : "";
    super(errors[0].message + others);
    this.code = code;
    this.errors = errors;
  }
}

/** Shortens users' text, so that an error never grows with its input. */
export function clip(text: string, length = 40): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

export function describeValue(value: unknown): string {
  if (value === undefined) return "nothing";
  if (typeof value === "string") return `"${clip(value).replace(/\p{C}/gu, "?")}"`;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return "a BigInt";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** `place` says the path in people's terms, where that helps: "equation 3, x1". */
export function mismatch(path: string, found: unknown, expected: string, place?: string): Fault {
  const where = (path || "The problem") + (place ? ` (${place})` : "");
  return { path, message: `${where}: found ${describeValue(found)}, expected ${expected}.` };
}

export function invalid(fault: Fault): BifreError {
  return new BifreError("invalid-problem", [fault]);
}

export const refusal = (path: string, cause: string): BifreError =>
  invalid({ path, message: `${path}: ${cause}.` });

/** For questions that have no partial answer. */
export function outOfWork(limit: number | null): BifreError {
  const message = `limits.work: found ${limit}, expected enough work to answer this problem.`;
  return new BifreError("out-of-work", [{ path: "limits.work", message }]);
}

/** Gathers faults, so that a user can mend several at once. */
export class Faults {
  private readonly found: Fault[] = [];

  add(fault: Fault): void {
    if (this.found.push(fault) === MAX_FAULTS) this.throwIfAny();
  }

  get any(): boolean {
    return this.found.length > 0;
  }

  /** Runs a reader, and collects the faults that it adds or throws. Gives `undefined` if there were any. */
  gather<Value>(read: (own: Faults) => Value): Value | undefined {
    const own = new Faults();
    try {
      const value = read(own);
      own.throwIfAny();
      return value;
    } catch (error) {
      if (!(error instanceof BifreError) || error.code !== "invalid-problem") throw error;
      for (const fault of error.errors) this.add(fault);
      return undefined;
    }
  }

  /** The error for the faults so far, of which there must be at least one. */
  error(): BifreError {
    return new BifreError("invalid-problem", this.found);
  }

  /** For a fault that leaves the rest of the input unreadable. */
  fatal(fault: Fault): BifreError {
    return new BifreError("invalid-problem", [...this.found, fault]);
  }

  throwIfAny(): void {
    if (this.any) throw this.error();
  }
}
