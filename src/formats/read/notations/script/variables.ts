// A script's variables. Each has its value, or else the reason that it is not known.

import { describeValue, SETTING_NAMES } from "../../../../core/host.ts";
import { CellError } from "../../cells/cell-values.ts";
import { keywordOf } from "../../cells/labels.ts";
import { isMeantAs, isVariant, restatesSense, type VariantName } from "../../fields/mentions.ts";
import { type Fields, partOfVariable } from "../../fields/problem-parts.ts";
import { isSetting, SETTINGS } from "../../fields/settings.ts";
import type { Contents, Finding, Text } from "../../syntax/finding.ts";
import { findingOf, numberIn, sizeOf } from "../../syntax/matrix.ts";
import { LineError, listLines, located } from "../../syntax/tokens.ts";
import type { Language } from "./dialects.ts";
import { evaluate, notApplied, type Scope } from "./expression.ts";
import { mayMutate } from "./harmless.ts";
import type { ScriptToken } from "./statements.ts";
import { isNumbers, type Value } from "./values.ts";

export interface Variable {
  value: Value | LineError;
  readonly line: number;
  /** Whether its numbers were written out, and so must not be lost without a word. */
  readonly isWritten?: boolean;
  /** Whether another variable was made from it. */
  isUsed?: boolean;
  /** The variables whose memory it may share. */
  readonly shares?: readonly Variable[];
}

/** Cells that a script may make, beyond a few for each character of it. */
const SPARE_CELLS = 4_000_000;

const SETTING_WORDS = [
  "tnorm",
  "relation",
  "transposed",
  ...SETTING_NAMES.filter((name) => !isVariant(name)),
];

function readVariant(name: VariantName, text: string, line: number): unknown {
  try {
    return SETTINGS[name].read(text, { mark: "." });
  } catch (error) {
    throw error instanceof CellError ? new LineError(line, error.message) : error;
  }
}

export class Variables {
  readonly language: Language;
  /** The lines that were passed over. */
  readonly notRun: number[] = [];
  /** The parameters of the script's own functions, and whether any function changes one. */
  readonly parameters = new Set<string>();
  hasMutatingFunction = false;
  private readonly source: string;
  private readonly byName = new Map<string, Variable>();
  /** Those not yet spoilt, so that spoiling them all is quick. */
  private readonly sound = new Set<Variable>();
  private cellsLeft: number;

  constructor({ source, text }: Text, language: Language) {
    this.source = source;
    this.language = language;
    this.cellsLeft = SPARE_CELLS + 4 * text.length;
  }

  get isEmpty(): boolean {
    return this.sound.size === 0;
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

  /** Gives its key. That of a value with no name starts with a space, as no name can. */
  define(name: string | undefined, variable: Variable): string {
    const key = name ?? ` ${this.byName.size}`;
    this.byName.set(key, variable);
    this.sound.add(variable);
    return key;
  }

  /** Forgets the value of one variable and of all that it shares, or else of every variable. */
  spoil(line: number, cause: string, only?: Variable): void {
    const pending = only ? [only] : [...this.sound];
    const flaw = pending.length > 0 && notApplied({ line }, cause);
    for (let variable = pending.pop(); variable && flaw; variable = pending.pop()) {
      if (!this.sound.delete(variable)) continue;
      if (!(variable.value instanceof LineError)) variable.value = flaw;
      for (const other of variable.shares ?? []) pending.push(other);
    }
    this.notRun.push(line);
  }

  /** Adds the variables that the expression reads to `used`. */
  valueOf(tokens: readonly ScriptToken[], used: Variable[] = []): Value {
    const scope: Scope = {
      language: this.language,
      variable: (name) => {
        const variable = this.byName.get(name);
        if (variable?.value instanceof LineError) throw variable.value;
        if (variable) used.push(variable);
        if (isNumbers(variable?.value)) scope.charge(sizeOf(variable.value), tokens[0].line);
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

  contents(): Contents {
    const { source } = this;
    const findings: Finding[] = [];
    const settings: Record<string, unknown> = {};
    const warnings: string[] = [];
    const [, sense] = [...this.byName].find(([key]) => keywordOf(key) === "sense") ?? [];
    for (const [key, { value, line, isWritten, isUsed }] of this.byName) {
      const word = keywordOf(key);
      // Only text can be one of these settings. Numbers under such a name are the script's own.
      if (isVariant(word) && typeof value === "string") {
        const text = value.trim();
        if (isMeantAs(word, text) && !restatesSense(text, sense?.value))
          settings[word] = readVariant(word, text, line);
        else
          warnings.push(
            `${source}, line ${line + 1}: ${describeValue(text)} was not taken for the ${word}.`,
          );
        continue;
      }
      const name = key.startsWith(" ") ? undefined : key;
      const setting = SETTING_WORDS.find((each) => each === word);
      const addFlawed = (flaw: LineError, isMinor: boolean): unknown =>
        findings.push({ name, tables: [], flaw: located(source, flaw), isMinor });
      if (value instanceof LineError) {
        // A t-norm written as a function is asked for again, by name.
        if (setting && setting !== "tnorm") throw value;
        addFlawed(value, !isWritten || Boolean(isUsed));
      } else if (setting && (!isNumbers(value) || value.rank === 0)) {
        settings[setting] = isNumbers(value) ? numberIn(value.rows[0][0]) : value;
      } else if (isSetting(setting) && SETTINGS[setting].takesList && isNumbers(value)) {
        settings[setting] = value.rows.flat().map(numberIn);
      } else if (isNumbers(value)) {
        const finding = findingOf(source, value, name);
        const madeAt = isWritten || value.rows[0][0].row === line ? undefined : line;
        findings.push({ ...finding, madeAt, isStray: !name, isMinor: finding.isMinor || isUsed });
      } else if (partOfVariable(key) && !(Array.isArray(value) && value.length === 0)) {
        addFlawed(
          new LineError(line, `found text in ${describeValue(key)}, expected numbers`),
          true,
        );
      }
    }
    if (this.notRun.length > 0) warnings.push(`${source}: ${listLines(this.notRun)} did not run.`);
    return { findings, settings: settings as Fields, warnings };
  }
}
