// The languages' own commands and functions that are known to change variables.
import { isControl } from "./control.ts";
import type { Language } from "./dialects.ts";
import { closerOf, type Statement, splitAtCommas, type Tokens } from "./statements.ts";
import { chainBefore } from "./targets.ts";

/** These run other code, even from inside another statement or a function. */
export const RUNS_CODE = /^(?:eval|evalc|exec|evalin|assign|assignin|globals|locals|list2env)$/;
const LOADS = /^(?:load|run|source|include|attach|uiimport|importdata|Get)$/;
const CLEARS = /^(?:clear|clearvars|rm|Clear|ClearAll)$/;

/** The word after which any variable may differ, if the statement has one. */
export function runsOtherCode(
  statement: Statement,
  language: Language,
  isOwn: (name: string) => boolean,
): string | undefined {
  const { tokens, sign } = statement;
  const isAll = (): boolean =>
    !tokens.slice(1).some(({ kind }) => kind === "name") ||
    tokens.some(({ text }) => /^(all|ls|except|regexp|variables|\*)$|^["']/.test(text));
  if (CLEARS.test(tokens[0].text) && sign < 0 && isAll()) return tokens[0].text;
  return tokens.find(({ kind, text }, at) => {
    if (kind !== "name" || tokens[at - 1]?.text === "." || isOwn(text)) return false;
    const isCall = tokens[at + 1]?.text === "(";
    if (RUNS_CODE.test(text))
      return (isCall || at === 0) && !(text === "eval" && language === "python");
    // With a result, MATLAB's `load` leaves the variables alone. R's never does.
    const isStatement = sign < 0 && (at === 0 || (language === "matlab" && isControl(statement)));
    return LOADS.test(text) && (isStatement || (isCall && language === "r"));
  })?.text;
}

/** Methods that change their object, and functions that change their first argument. */
const MUTATING =
  /^(?:sort|reverse|shuffle|append|extend|insert|pop|remove|clear|update|setdefault|add|fill|fill_diagonal|resize|put|putmask|place|copyto|at|itemset|partition|heap(?:ify|push|pop)|setattr|push|splice|\w*[a-z]_)$/;
const HOLDS = /^(?:append|insert|push|add|setdefault)$/;
const MODULE = /^(?:np|numpy|jnp|pd|pandas|torch|tf)$/;
const COPIES_IN_MODULE = /^(?:sort|append|insert|resize|add|partition)$/;

/** NumPy's functions write into a further argument, after as many as they read. */
const OPERANDS = new Map([
  ...["sqrt", "abs", "exp", "log", "negative"].map((name) => [name, 1] as const),
  ...["add", "subtract", "multiply", "divide", "power", "minimum", "maximum", "round"].map(
    (name) => [name, 2] as const,
  ),
  ["clip", 3],
]);

export interface Mutation {
  /** The expression whose value changes. */
  readonly target: Tokens;
  /** Whether that is a method's object, and not an argument. */
  readonly isObject?: boolean;
  /** The values that are put into it, and whether each becomes one item of it. */
  readonly stored: readonly Tokens[];
  readonly isHeld?: boolean;
}

/** What the name at `at` changes, if it is such a function, method or argument. */
export function mutationAt(
  { tokens, sign }: Statement,
  at: number,
  language: Language,
): Mutation | undefined {
  const [{ text }, next] = [tokens[at], tokens[at + 1]?.text];
  const argumentsAt = (open: number): Tokens[] =>
    splitAtCommas(tokens.slice(open + 1, closerOf(tokens, open)));
  if (language === "wolfram")
    return /^(Append|Prepend|Add)To$/.test(text)
      ? { target: tokens.slice(at + 2, at + 3), stored: [] }
      : undefined;
  if (language === "matlab" || language === "r") return undefined;
  if (next === "=" && at + 1 !== sign) {
    const target =
      text === "out"
        ? splitAtCommas(tokens.slice(at + 2))[0]
        : text === "inplace"
          ? tokens.slice(sign + 1, sign + 2)
          : undefined;
    return target && { target, stored: [] };
  }
  const hasBang = next === "!" && tokens[at + 2]?.text === "(";
  if (!hasBang && (next !== "(" || !(MUTATING.test(text) || OPERANDS.has(text)))) return undefined;
  const given = argumentsAt(at + (hasBang ? 2 : 1));
  const object = tokens[at - 1]?.text === "." ? chainBefore(tokens, at - 1) : [];
  const isOfModule = MODULE.test(object[0]?.text ?? "");
  const output = isOfModule ? given[OPERANDS.get(text) ?? -1] : undefined;
  if (output && output[1]?.text !== "=") return { target: output, stored: [] };
  if (!hasBang && (!MUTATING.test(text) || (isOfModule && COPIES_IN_MODULE.test(text))))
    return undefined;
  const isObject = object.length > 0 && !isOfModule && !/^(shuffle|heap)/.test(text);
  const [target = [], ...stored] = isObject ? [object, ...given] : given;
  return { target, isObject, stored, isHeld: HOLDS.test(text) };
}
