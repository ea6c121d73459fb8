// Applies assignments. One that is not understood makes its target unknown.
import { describeValue } from "../../../../core/host.ts";
import { scalar } from "../../syntax/matrix.ts";
import { attempt, LineError, unexpected } from "../../syntax/tokens.ts";
import { withDimnames } from "./functions.ts";
import { holdsList, leadingName } from "./side-effects.ts";
import { type ScriptToken, type Statement, textOf } from "./statements.ts";
import { isNumbers, numbers, withNames } from "./values.ts";
import type { Variable, Variables } from "./variables.ts";

type Tokens = readonly ScriptToken[];

/**
 * Returns the variable's name, if one whole variable was set. `condition` is the keyword, such as
 * `if` or `for`, that may keep the statement from running exactly once.
 */
export function assign(
  { tokens, sign }: Statement,
  variables: Variables,
  condition?: ScriptToken,
): string | undefined {
  const [operator, source] = [tokens[sign], tokens.slice(sign + 1)];
  // The target is taken without a keyword such as `const`, and without Python's type annotation.
  const target = tokens.slice(
    sign > 1 && /^(const|let|var|local|where|and|matrix|vector)$/i.test(tokens[0].text) ? 1 : 0,
    tokens[1]?.text === ":" ? 1 : sign,
  );
  if (target.length === 0) throw unexpected(operator, "a name before it");
  if (source.length === 0)
    throw new LineError(operator.line, `found nothing after "${operator.text}", expected a value`);
  const { line } = target[0];
  if (variables.mayChangeIn(source))
    variables.invalidate(line, "a call that may change its arguments");
  const { length } = leadingName(target);
  const isPlain = /^(:?=|<?<-)$/.test(operator.text);
  const isMember = length > 1 && variables.get(target[0].text);
  if (isPlain && length > 0 && !isMember && /^(\^?[+-])?$/.test(textOf(target.slice(length))))
    return setWhole(textOf(target), line, source, variables, condition);
  const isDone =
    isPlain &&
    !condition &&
    (nameCells(target, source, variables) || setSizes(target, source, variables));
  if (!isDone) change(target, variables, holdsList(source));
  return undefined;
}

function setWhole(
  name: string,
  line: number,
  source: Tokens,
  variables: Variables,
  condition?: ScriptToken,
): string {
  const used: Variable[] = [];
  const expression = asExpression(source);
  const value = condition
    ? new LineError(
        line,
        `found ${name} set after the "${condition.text}" of line ${condition.line + 1}, which bifre does not run`,
      )
    : attempt(() => variables.valueOf(expression, used));
  for (const variable of used) variable.isUsed = true;
  const isLiteral =
    holdsList(expression) &&
    !source.some(({ text }) => variables.get(text)?.isLiteral && text !== "c");
  if (value instanceof LineError) {
    // A second "=" before a list means that two statements lost the line break between them.
    const isRunOn = source.some(
      ({ text }, at) =>
        text === "=" && holdsList(source.slice(at, at + 12)) && depthAt(source, at) === 0,
    );
    if (isRunOn) throw value;
    variables.skippedLines.push(line);
    return variables.define(name, { value, line, isLiteral, shares: viewsIn(source, variables) });
  }
  const before = variables.get(name);
  if (before?.isLiteral && !before.isUsed)
    throw new LineError(
      line,
      `found ${name} set again, after line ${before.line + 1}, expected one problem`,
    );
  const mayShare =
    variables.haveViews && isNumbers(value) && value.rank > 0 && !textOf(source).endsWith("copy()");
  return variables.define(name, { value, line, isLiteral, shares: mayShare ? used : [] });
}

const depthAt = (tokens: Tokens, end: number): number =>
  tokens
    .slice(0, end)
    .reduce(
      (depth, { text }) => depth + Number(/^[([{]$/.test(text)) - Number(/^[)\]}]$/.test(text)),
      0,
    );

/** `b = 0.36, 0.4` and `b = 0.36 0.4` are lists too, and a sentence may end after a matrix. */
function asExpression(tokens: Tokens): Tokens {
  if (/^[\])}'][.:]$/.test(textOf(tokens.slice(-2)))) return tokens.slice(0, -1);
  const isBare =
    tokens.length > 1 && tokens.every(({ kind, text }) => kind === "number" || text === ",");
  const bracket = (text: string): ScriptToken => ({ ...tokens[0], kind: "sign", text });
  return isBare ? [bracket("["), ...tokens, bracket("]")] : tokens;
}

const VIEWING = /^(?:in|asarray|view|enumerate|zip|ravel|reshape|transpose)$/;

/** The variables whose memory the result of an unevaluated expression may share. */
export function viewsIn(tokens: Tokens, variables: Variables): Variable[] {
  const isMeasured = (at: number): boolean =>
    /^\.(shape|size|copy|ndim)$/.test(textOf(tokens.slice(at + 1, at + 3))) ||
    /^(len|size|length)$/.test(tokens[at - 2]?.text ?? "");
  // Only a few functions return a view of their argument, but a list always refers to its items.
  const isViewed = (at: number): boolean => {
    const [callee = "", before] = [tokens[at - 2]?.text, tokens[at - 1]?.text];
    if (before === ",") return /^(for|[[(])$/.test(tokens[0].text);
    return before !== "(" || !/^\w/.test(callee) || VIEWING.test(callee);
  };
  return tokens.flatMap(({ text }, at) => {
    const variable = variables.get(text);
    const isArray = variable && !(isNumbers(variable.value) && variable.value.rank === 0);
    return variables.haveViews && isArray && isViewed(at) && !isMeasured(at) ? variable : [];
  });
}

/** Applies R's `colnames(A) <- …` and the like. Names that cannot be evaluated are skipped. */
function nameCells(target: Tokens, source: Tokens, variables: Variables): boolean {
  const [, kind, name] = /^(rownames|colnames|names|dimnames)\((.+)\)$/.exec(textOf(target)) ?? [];
  const variable = variables.get(name);
  if (!variable || variable.value instanceof LineError) return false;
  const { line } = target[0];
  const [values, names] = [numbers(variable.value, line), attempt(() => variables.valueOf(source))];
  if (names instanceof LineError) variables.skippedLines.push(line);
  else if (kind === "dimnames") variable.value = withDimnames(values, names, line);
  else if (kind === "rownames") variable.value = withNames(values, names, undefined, line);
  else variable.value = withNames(values, undefined, names, line);
  return true;
}

/** Applies `[m, n] = size(A)` and `m, n = A.shape`. */
function setSizes(target: Tokens, source: Tokens, variables: Variables): boolean {
  const names = /^[[(]?(\w+),(\w+)[\])]?$/.exec(textOf(target))?.slice(1);
  const sizes =
    names &&
    /^size\(\w+\)$|^\w+\.shape$/.test(textOf(source)) &&
    attempt(() => variables.valueOf(source));
  if (!sizes || sizes instanceof LineError || !isNumbers(sizes) || sizes.rows[0].length !== 2)
    return false;
  for (const [at, name] of names.entries())
    variables.define(name, { value: scalar(sizes.rows[0][at]), line: target[0].line });
  return true;
}

/** Makes unknown the targets of an assignment to part of a variable, or to several at once. */
export function change(target: Tokens, variables: Variables, isLiteral = false): void {
  const [first, second] = target;
  const isIndexed = first?.kind === "name" && /^[.$([{]?$/.test(second?.text ?? "");
  if (isLiteral && !isIndexed)
    throw unexpected(first.kind === "name" ? second : first, "one name before the matrix");
  // R's dim(A) <- … changes its argument.
  const isReplacement = second?.text === "(" && variables.language === "r";
  const names = target.filter(({ kind }) => kind === "name");
  for (const { text, line } of isIndexed && !isReplacement ? [first] : names) {
    variables.hasMutatingFunction ||= variables.haveViews && variables.parameters.has(text);
    if (!variables.get(text)) variables.define(text, { value: [], line, isLiteral });
    variables.invalidate(line, `a change to ${describeValue(text)}`, variables.get(text));
  }
}
