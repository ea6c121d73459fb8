// Applies assignments. One that is not understood makes its target unknown.
import { scalar } from "../../syntax/matrix.ts";
import { attempt, LineError, unexpected } from "../../syntax/tokens.ts";
import { holdsList } from "./commands.ts";
import type { Placed } from "./control.ts";
import { withDimnames } from "./functions.ts";
import {
  leadingName,
  outermost,
  type ScriptToken,
  splitAtCommas,
  type Tokens,
  textOf,
} from "./statements.ts";
import { isNumbers, numbers, withNames } from "./values.ts";
import type { Variable, Variables } from "./variables.ts";

/** Returns the names that it set or labelled. What else the statement changes is the caller's. */
export function assign(statement: Placed, variables: Variables): string[] {
  const { tokens, sign, condition } = statement;
  const [operator, source] = [tokens[sign], tokens.slice(sign + 1)];
  // The target is taken without a keyword such as `const`, and without Python's type annotation.
  const target = tokens.slice(
    sign > 1 &&
      /^(const|let|var|local|global|where|and|matrix|vector)$/i.test(tokens[0].text) &&
      tokens[1].kind === "name"
      ? 1
      : 0,
    tokens[1]?.text === ":" ? 1 : sign,
  );
  if (target.length === 0) throw unexpected(operator, "a name before it");
  if (source.length === 0)
    throw new LineError(operator.line, `found nothing after "${operator.text}", expected a value`);
  if (!/^(:?=|<?<-)$/.test(operator.text)) return [];
  const isWhole = (some: Tokens): boolean => {
    const { length } = leadingName(some);
    const isMember = length > 1 && isNumbers(variables.get(some[0].text)?.value);
    return length > 0 && !isMember && /^(\^?[+-])?$/.test(textOf(some.slice(length)));
  };
  if (isWhole(target)) return [setWhole(target, source, statement, variables)];
  const [targets, sources] = [splitAtCommas(target), splitAtCommas(source)];
  const isOwn = ({ text }: ScriptToken): boolean =>
    target.some((each) => each.kind === "name" && each.text === text);
  if (
    targets.length > 1 &&
    targets.length === sources.length &&
    targets.every(isWhole) &&
    !source.some(isOwn)
  )
    return targets.map((each, at) => setWhole(each, sources[at], statement, variables));
  const done = condition
    ? undefined
    : (nameCells(target, source, variables) ?? setSizes(target, source, variables));
  const [first, second] = target;
  const isTarget =
    first.kind === "name" ? /^[.$([{,]$/.test(second?.text ?? "") : /^[[(]$/.test(first.text);
  if (!done && !isTarget && holdsList(source))
    throw unexpected(first.kind === "name" ? second : first, "one name before the matrix");
  return done ?? [];
}

/** Functions whose numbers are sizes or limits, and not data. */
const GENERATES =
  /^(?:zeros|ones|eye|empty|full|fill|rep|rand[ni]?|randint|uniform|linspace|arange|range|seq|NA|NaN)$/;

function setWhole(
  target: Tokens,
  source: Tokens,
  { guard, isInLoop, ...statement }: Placed,
  variables: Variables,
): string {
  const [name, { line }] = [textOf(target), target[0]];
  // If a guard ends the script, a variable that is first set after it has no other value.
  const condition = statement.condition ?? (variables.get(name) && guard);
  const used: Variable[] = [];
  const expression = asExpression(source);
  const value = condition
    ? new LineError(
        line,
        `found ${name} set after the "${condition.text}" of line ${condition.line + 1}, which bifre does not run`,
      )
    : attempt(() => variables.valueOf(expression, used));
  if (!(value instanceof LineError)) for (const variable of used) variable.isUsed = true;
  const writtenCount = source.filter(({ kind }) => kind === "number" || kind === "value").length;
  const isData = ({ text }: ScriptToken, at: number): boolean =>
    variables.holdsData(text) &&
    !(text === "c" && source[at + 1]?.text === "(") &&
    !/^\.(columns|index|shape|size)$/.test(textOf(source.slice(at + 1, at + 3))) &&
    !/^(len|length|size|numel|n(row|col)|(row|col)?names)\($/.test(
      textOf(source.slice(Math.max(0, at - 2), at)),
    );
  const isComputed = source.some(isData);
  const isGenerated = source.some(
    ({ text }, at) => GENERATES.test(text) && source[at + 1]?.text === "(",
  );
  const isDictionary = source.some(
    ({ kind }, at) => kind === "string" && source[at + 1]?.text === ":",
  );
  const isLiteral =
    (holdsList(expression) || writtenCount > (isDictionary ? 1 : 8)) &&
    !isComputed &&
    !(isGenerated && writtenCount < 5);
  if (value instanceof LineError) {
    // A second "=" before a list means that two statements lost the line break between them.
    const isRunOn = outermost(source).some(
      (token) =>
        token.text === "=" &&
        holdsList(source.slice(source.indexOf(token), source.indexOf(token) + 12)),
    );
    if (isRunOn) throw value;
    variables.skippedLines.push(line);
  }
  const before = variables.get(name);
  const wasCounter = isNumbers(before?.value) && before.value.rank === 0;
  const isScratch = isInLoop && !isLiteral && (!before || before.isScratch || wasCounter);
  return variables.define(name, { value, line, isLiteral, writtenCount, isScratch, isComputed });
}

/** `b = 0.36, 0.4` and `b = 0.36 0.4` are lists too, and a sentence may end after a matrix. */
function asExpression(tokens: Tokens): Tokens {
  if (/^[\])}'][.:]$/.test(textOf(tokens.slice(-2)))) return tokens.slice(0, -1);
  const isBare =
    tokens.length > 1 && tokens.every(({ kind, text }) => kind === "number" || text === ",");
  const bracket = (text: string): ScriptToken => ({ ...tokens[0], kind: "sign", text });
  return isBare ? [bracket("["), ...tokens, bracket("]")] : tokens;
}

/** Applies R's `colnames(A) <- …` and pandas's `A.columns = …`. Names that are not known are skipped. */
function nameCells(target: Tokens, source: Tokens, variables: Variables): string[] | undefined {
  const text = textOf(target).replace(
    /^(.+)\.(columns|index)$/,
    (_, name, axis) => `${axis === "index" ? "row" : "col"}names(${name})`,
  );
  const [, kind, name] = /^(row\.?names|colnames|names|dimnames)\((.+)\)$/.exec(text) ?? [];
  const variable = variables.get(name);
  if (!variable || !isNumbers(variable.value)) return undefined;
  const { line } = target[0];
  const values = numbers(variable.value, line);
  const labelled = attempt(() => {
    const names = variables.valueOf(source);
    if (kind === "dimnames") return withDimnames(values, names, line);
    return kind.startsWith("row")
      ? withNames(values, names, undefined, line)
      : withNames(values, undefined, names, line);
  });
  if (labelled instanceof LineError) variables.skippedLines.push(line);
  else variable.value = labelled;
  return [name, textOf(target)];
}

/** Applies `[m, n] = size(A)` and `m, n = A.shape`. */
function setSizes(target: Tokens, source: Tokens, variables: Variables): string[] | undefined {
  const names = /^[[(]?(\w+),(\w+)[\])]?$/.exec(textOf(target))?.slice(1);
  const sizes =
    names &&
    /^size\(\w+\)$|^\w+\.shape$/.test(textOf(source)) &&
    attempt(() => variables.valueOf(source));
  if (!sizes || sizes instanceof LineError || !isNumbers(sizes) || sizes.rows[0].length !== 2)
    return undefined;
  return names.map((name, at) =>
    variables.define(name, {
      value: scalar(sizes.rows[0][at]),
      line: target[0].line,
      isScratch: true,
    }),
  );
}
