// A script's variables. Each has its value, or else the reason that it is not known.

import { describeValue, SETTING_NAMES } from "../../../../core/host.ts";

import { keywordOf } from "../../cells/labels.ts";
import { isFunctionSetting, isMeantAs, restatesSense } from "../../fields/function-settings.ts";
import { type Fields, partOfVariable } from "../../fields/problem-parts.ts";
import { isSetting, SETTINGS } from "../../fields/settings.ts";
import type { Contents, FoundMatrix, Text } from "../../syntax/contents.ts";
import { asFoundMatrix, cellCount, numberIn, onLine } from "../../syntax/matrix.ts";
import { LineError, listLines, withFileName } from "../../syntax/tokens.ts";
import type { Language } from "./dialects.ts";
import { evaluate, notApplied, type Scope } from "./expression.ts";
import { mayMutate } from "./side-effects.ts";
import type { ScriptToken } from "./statements.ts";
import { isNumbers, type Value } from "./values.ts";

export interface Variable {
  value: Value | LineError;
  readonly line: number;
  /**
   * Whether its numbers were written out in the script. Such a variable is never dropped silently.
   */
  readonly isLiteral?: boolean;
  /** Whether another variable was computed from it. */
  isUsed?: boolean;
  /** The variables whose memory it may share. */
  readonly shares?: readonly Variable[];
}

/** The most cells that a script may compute, beyond four for each of its characters. */
const SPARE_CELLS = 4_000_000;

const SETTING_WORDS = [
  "tnorm",
  "relation",
  "transposed",
  ...SETTING_NAMES.filter((name) => !isFunctionSetting(name)),
];

export class Variables {
  readonly language: Language;
  /** The lines that were skipped, for a warning. */
  readonly skippedLines: number[] = [];
  /** The parameters of the script's own functions, and whether any function changes one. */
  readonly parameters = new Set<string>();
  hasMutatingFunction = false;
  private readonly source: string;
  private readonly byName = new Map<string, Variable>();
  /** The variables that have not been invalidated, so that invalidating all of them is quick. */
  private readonly valid = new Set<Variable>();
  private cellsLeft: number;

  constructor({ source, text }: Text, language: Language) {
    this.source = source;
    this.language = language;
    this.cellsLeft = SPARE_CELLS + 4 * text.length;
  }

  get isEmpty(): boolean {
    return this.valid.size === 0;
  }

  /** Python and Julia hand out views, so a change to one variable can be a change to another. */
  get haveViews(): boolean {
    return !["matlab", "r", "wolfram"].includes(this.language);
  }

  get(name: string | undefined): Variable | undefined {
    return this.byName.get(name ?? "");
  }

  /** Whether running these tokens could change a variable that they do not assign to. */
  mayChangeIn(tokens: readonly ScriptToken[]): boolean {
    const isPassed = ({ text }: ScriptToken, at: number): boolean =>
      this.byName.has(text) && /^[(,]$/.test(tokens[at - 1]?.text ?? "");
    return mayMutate(tokens, this.language) || (this.hasMutatingFunction && tokens.some(isPassed));
  }

  /** Returns the variable's key. That of an unnamed value starts with a space, as no name can. */
  define(name: string | undefined, variable: Variable): string {
    const key = name ?? ` ${this.byName.size}`;
    this.byName.set(key, variable);
    this.valid.add(variable);
    return key;
  }

  /** Makes unknown one variable and those that it may share memory with, or else every variable. */
  invalidate(line: number, cause: string, only?: Variable): void {
    const pending = only ? [only] : [...this.valid];
    const error = pending.length > 0 && notApplied({ line }, cause);
    for (let variable = pending.pop(); variable && error; variable = pending.pop()) {
      if (!this.valid.delete(variable)) continue;
      if (!(variable.value instanceof LineError)) variable.value = error;
      for (const other of variable.shares ?? []) pending.push(other);
    }
    this.skippedLines.push(line);
  }

  /** Evaluates an expression, and adds the variables that it reads to `used`. */
  valueOf(tokens: readonly ScriptToken[], used: Variable[] = []): Value {
    const scope: Scope = {
      language: this.language,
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

  /** Sorts the variables, as they are at the end of the script, into settings and matrices. */
  contents(): Contents {
    const { source } = this;
    const matrices: FoundMatrix[] = [];
    const settings: Record<string, unknown> = {};
    const warnings: string[] = [];
    const [, sense] = [...this.byName].find(([key]) => keywordOf(key) === "sense") ?? [];
    for (const [key, { value, line, isLiteral, isUsed }] of this.byName) {
      const word = keywordOf(key);
      // Only text can be one of these settings. Numbers under such a name are the script's own.
      if (isFunctionSetting(word) && typeof value === "string") {
        const text = value.trim();
        if (isMeantAs(word, text) && !restatesSense(text, sense?.value))
          settings[word] = onLine<unknown>(line, () => SETTINGS[word].read(text, { mark: "." }));
        else
          warnings.push(
            `${source}, line ${line + 1}: ${describeValue(text)} was not taken for the ${word}.`,
          );
        continue;
      }
      const name = key.startsWith(" ") ? undefined : key;
      const setting = SETTING_WORDS.find((each) => each === word);
      const addUnknown = (error: LineError, isMinor: boolean): unknown =>
        matrices.push({ name, tables: [], error: withFileName(source, error), isMinor });
      if (value instanceof LineError) {
        // A t-norm that is written as a function is skipped, and the user must then name one.
        if (setting && setting !== "tnorm") throw value;
        addUnknown(value, !isLiteral || Boolean(isUsed));
      } else if (setting && (!isNumbers(value) || value.rank === 0)) {
        settings[setting] = isNumbers(value) ? numberIn(value.rows[0][0]) : value;
      } else if (isSetting(setting) && SETTINGS[setting].takesList && isNumbers(value)) {
        settings[setting] = value.rows.flat().map(numberIn);
      } else if (isNumbers(value)) {
        const matrix = asFoundMatrix(source, value, name);
        const computedAt = isLiteral || value.rows[0][0].row === line ? undefined : line;
        matrices.push({
          ...matrix,
          computedAt,
          isUnassigned: !name,
          isMinor: matrix.isMinor || isUsed,
        });
      } else if (partOfVariable(key) && !(Array.isArray(value) && value.length === 0)) {
        const cause = `found text in ${describeValue(key)}, expected numbers`;
        addUnknown(new LineError(line, cause), true);
      }
    }
    if (this.skippedLines.length > 0)
      warnings.push(`${source}: ${listLines(this.skippedLines)} did not run.`);
    return { matrices, settings: settings as Fields, warnings };
  }
}
