// A script's variables. Each has its value, or else the reason that it is not known.
import type { Text } from "../../syntax/contents.ts";
import { cellCount } from "../../syntax/matrix.ts";
import { LineError } from "../../syntax/tokens.ts";
import type { Change } from "./aliases.ts";
import type { Language } from "./dialects.ts";
import { evaluate, type Scope } from "./expression.ts";
import type { ScriptToken } from "./statements.ts";
import { isKeyed, isNumbers, type Value } from "./values.ts";

export interface Variable {
  value: Value | LineError;
  readonly line: number;
  /** Whether its numbers were written out in the script. Such a one is never dropped silently. */
  isLiteral?: boolean;
  /** How many numbers its statement holds. */
  writtenCount?: number;
  /** Whether its statement reads a matrix or a list. */
  readonly isComputed?: boolean;
  /** Whether it is only a size, a counter, or a value for one turn of a loop. */
  isScratch?: boolean;
  /** Whether another variable was computed from it. */
  isUsed?: boolean;
}

/** A value that was written out, and then changed or replaced. */
export interface FormerValue extends Variable {
  readonly name: string;
  /** Set if other numbers were written in its place, so that either could be the one meant. */
  readonly isRival?: boolean;
}

/** The most cells that a script may compute, beyond four for each of its characters. */
const SPARE_CELLS = 4_000_000;

export class Variables {
  readonly language: Language;
  readonly byName = new Map<string, Variable>();
  readonly former: FormerValue[] = [];
  /** The lines that were skipped, for a warning. */
  readonly skippedLines: number[] = [];
  /** The names of the variables that have a value, so that invalidating all of them is quick. */
  private readonly known = new Set<string>();
  /** The dotted names, such as "data.A", under their first word. */
  private readonly members = new Map<string, Set<string>>();
  private readonly defines: Scope["defines"];
  private cellsLeft: number;

  constructor({ text }: Text, language: Language, defines: Scope["defines"]) {
    this.language = language;
    this.defines = defines;
    this.cellsLeft = SPARE_CELLS + 4 * text.length;
  }

  get(name: string | undefined): Variable | undefined {
    return this.byName.get(name ?? "");
  }

  /** Whether a name stands for a matrix or a list that was written out, or computed from one. */
  holdsData(name: string): boolean {
    const variable = this.byName.get(name);
    const isScalar = isNumbers(variable?.value) && variable.value.rank === 0;
    return Boolean(variable?.isLiteral || variable?.isComputed) && !isScalar;
  }

  /** Returns the variable's key. That of an unnamed value starts with a space, as no name can. */
  define(name: string | undefined, variable: Variable): string {
    const key = name ?? ` ${this.byName.size}`;
    const before = this.byName.get(key);
    const isKnown = !(variable.value instanceof LineError);
    if (before?.isLiteral && this.known.has(key) && !(isKnown && variable.isComputed))
      this.former.push({ ...before, name: key, isRival: isKnown && !before.isUsed });
    if (this.members.has(key))
      this.invalidateMembers(key, () => new LineError(variable.line, `found ${key} set again`));
    const owner = /^[^.$]+(?=[.$])/.exec(key)?.[0];
    if (owner) this.members.set(owner, (this.members.get(owner) ?? new Set<string>()).add(key));
    // The entries of a known dictionary or struct are no longer all that it holds.
    const whole = this.get(owner)?.value;
    if (owner && isKeyed(whole)) this.split(owner, whole, key);
    this.byName.set(key, variable);
    if (isKnown) this.known.add(key);
    else this.known.delete(key);
    return key;
  }

  /** Turns a struct into one variable for each of its fields, before one of them is set. */
  private split(owner: string, fields: ReadonlyMap<string, Value>, key: string): void {
    const whole = this.byName.get(owner) as Variable;
    this.byName.delete(owner);
    this.known.delete(owner);
    for (const [field, value] of fields)
      this.define(owner + key[owner.length] + field, { ...whole, value });
  }

  /** Whether a change is one to the variable. That to a number taken from a list is not. */
  isReachedBy({ name, depth, isThroughCopy }: Change): boolean {
    const value = this.get(name)?.value;
    if (!isNumbers(value)) return true;
    return (depth < value.rank || depth === 0) && (!isThroughCopy || value.isList === true);
  }

  /** Makes a variable unknown, with its members, and whatever it is a member of. */
  invalidate(name: string, error: () => LineError): void {
    const words = name.split(/(?=[.$])/);
    for (const at of words.keys()) this.forget(words.slice(0, at + 1).join(""), error);
    this.invalidateMembers(name, error);
  }

  invalidateAll(error: LineError): void {
    if (this.known.size > 0) this.skippedLines.push(error.line);
    for (const name of this.known) this.forget(name, () => error);
  }

  private invalidateMembers(name: string, error: () => LineError): void {
    for (const key of this.members.get(name.split(/[.$]/)[0]) ?? [])
      if (/^[.$]/.test(key.slice(name.length)) && key.startsWith(name)) this.forget(key, error);
  }

  private forget(name: string, error: () => LineError): void {
    const variable = this.byName.get(name);
    if (!variable || !this.known.delete(name)) return;
    if (variable.isLiteral) this.former.push({ ...variable, name });
    // A matrix of zeros that is called C is a place for results, and cannot become a list of costs.
    const isWide =
      isNumbers(variable.value) &&
      Math.min(variable.value.rows.length, variable.value.rows[0].length) > 1;
    if (isWide && !variable.isLiteral && name === "C") variable.isScratch = true;
    variable.value = error();
  }

  /** Evaluates an expression, and adds the variables that it reads to `used`. */
  valueOf(tokens: readonly ScriptToken[], used: Variable[] = []): Value {
    const scope: Scope = {
      language: this.language,
      defines: this.defines,
      variable: (name) => {
        const variable = this.byName.get(name);
        if (variable?.value instanceof LineError) throw variable.value;
        if (variable) used.push(variable);
        if (isNumbers(variable?.value)) scope.charge(cellCount(variable.value), tokens[0].line);
        return variable?.value;
      },
      charge: (cells, line) => {
        this.cellsLeft -= cells;
        const cause = "found a script that makes too many cells. Save its matrices as CSV";
        if (this.cellsLeft < 0) throw new LineError(line, cause);
      },
    };
    return evaluate(tokens, scope);
  }
}
