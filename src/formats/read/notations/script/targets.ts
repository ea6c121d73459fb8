// Finds what a statement assigns to: in its own assignment, in its loops, and inside its brackets.
import { type Change, levelsOf } from "./aliases.ts";
import { isControl } from "./control.ts";
import type { Language } from "./dialects.ts";
import {
  CLOSERS,
  closerOf,
  leadingName,
  outermost,
  type ScriptToken,
  type Statement,
  splitAtCommas,
  type Tokens,
} from "./statements.ts";

/** One target of an assignment or a loop. */
export interface Binding {
  readonly name: string;
  /** Whether the whole variable is set, and not a cell or a field of it. */
  readonly isWhole: boolean;
  /** What it changes in place, if anything. */
  readonly change: readonly Change[];
  /** The expression that it gets, or gets an item of. With `+=` there is none. */
  readonly source?: Tokens;
  readonly isItem?: boolean;
  /** Set for a comprehension's own name. */
  readonly isLocal?: boolean;
}

/** The name and depth of a target or an object such as `A[i][j]`, `s.A(2)` or `self.rows[0]`. */
export function changeTo(tokens: Tokens, extraLevels: number): Change[] {
  const { name, length } = leadingName(tokens);
  let levels = 0;
  for (let at = length; at < tokens.length; at++) {
    if (!CLOSERS.has(tokens[at].text)) continue;
    const end = closerOf(tokens, at);
    levels += Number(tokens[at].text === "[" && levelsOf(tokens.slice(at + 1, end)) > 0);
    at = end;
  }
  return name ? [{ name, depth: Math.max(0, levels + extraLevels) }] : [];
}

/** The chain of names, members and brackets that ends before `end`. */
export function chainBefore(tokens: Tokens, end: number): Tokens {
  let at = end - 1;
  for (let depth = 0; at > 0; at--) {
    depth += Number(/^[)\]}]$/.test(tokens[at].text)) - Number(CLOSERS.has(tokens[at].text));
    const isStart =
      tokens[at].kind === "name"
        ? !/^[.$]$/.test(tokens[at - 1].text)
        : tokens[at].spaced && tokens[at].text === "[";
    if (depth === 0 && isStart) break;
  }
  return tokens.slice(Math.max(at, 0), Math.max(end, 0));
}

/** Splits `[p, q]` and `i, (u, v)` into their targets, without keywords and types. */
function itemsOf(targets: Tokens, nesting = 0): Tokens[] {
  const items = splitAtCommas(targets);
  if (items.length > 1) return items.flatMap((item) => itemsOf(item, nesting + 1));
  if (CLOSERS.has(targets[0]?.text ?? "") && nesting < 4) {
    // MATLAB may part them by spaces alone.
    const inner = targets.slice(1, closerOf(targets, 0));
    const starts = new Set(
      outermost(inner).filter(({ kind, spaced }) => spaced && kind === "name"),
    );
    return itemsOf(
      inner.flatMap((token) =>
        starts.has(token) ? [{ ...token, kind: "sign" as const, text: "," }, token] : token,
      ),
      nesting + 1,
    );
  }
  const start = targets.findIndex(
    (token, at) => token.kind === "name" && targets[at + 1]?.kind !== "name",
  );
  return start < 0
    ? []
    : [targets.slice(start, targets[start + 1]?.text === ":" ? start + 1 : undefined)];
}

function assignmentAt(
  targets: Tokens,
  { text }: ScriptToken,
  source: Tokens,
  language: Language,
): Binding[] {
  const items = itemsOf(targets);
  const sources = items.length > 1 ? splitAtCommas(source) : [];
  const isAugmented = !/^(:?=|<?<-)$/.test(text);
  return items.map((item, at) => {
    const { name, length } = leadingName(item);
    const isWhole = length === item.length;
    // R's dim(A) <- … changes its argument.
    const argument = item.findIndex(
      ({ kind }, next) => kind === "name" && !/^[.(]$/.test(item[next + 1]?.text ?? ""),
    );
    const object = language === "r" && item[length]?.text === "(" ? item.slice(argument) : item;
    const change = !isWhole || isAugmented || length > 1 ? changeTo(object, isWhole ? 0 : -1) : [];
    const own = sources.length === items.length ? sources[at] : source;
    return {
      name,
      isWhole,
      change,
      source: isAugmented ? undefined : own,
      isItem: items.length > 1 && own === source,
    };
  });
}

/** For `for j = 1:n`, `for (j in 1:n)` and `for i, row in enumerate(A)`. Also gives its sign's index. */
function loopAt(tokens: Tokens, at: number): [sign: number, bindings: Binding[]] {
  const ahead = tokens.slice(at + 1, at + 60);
  const split = ahead.findIndex(({ text }) => /^(in|=|∈|of)$/.test(text));
  const isWrapped = ahead[0]?.text === "(" && closerOf(ahead, 0) > split;
  const [rest = []] = splitAtCommas(ahead.slice(split + 1));
  const end = rest.findIndex(({ text }) => /^(if|for)$/.test(text));
  const source = end < 0 ? rest : rest.slice(0, end);
  const bindings = itemsOf(ahead.slice(Number(isWrapped), Math.max(split, 0))).map(
    (item, place) => ({
      name: leadingName(item).name,
      isWhole: true,
      change: [],
      source: place === 0 && source[0]?.text === "enumerate" ? [] : source,
      isItem: true,
    }),
  );
  return [at + 1 + split, bindings];
}

export function bindingsIn(statement: Statement, language: Language): Binding[] {
  const { tokens, sign } = statement;
  const bindings: Binding[] = [];
  const outer = new Set(outermost(tokens));
  const isHead = isControl(statement);
  const named = (some: Tokens): Binding[] =>
    some.map(({ text }) => ({ name: text, isWhole: true, change: [], source: [] }));
  let loopSign = -1;
  for (const [at, token] of tokens.entries()) {
    if (/^(par)?for$/.test(token.text)) {
      const [split, counters] = loopAt(tokens, at);
      loopSign = split;
      bindings.push(...counters.map((each) => ({ ...each, isLocal: !outer.has(token) })));
    }
    // An assignment may follow a condition or a loop's head on the same line.
    const isSign =
      at === sign || (isHead && at > sign && sign > 0 && outer.has(token) && token.text === "=");
    if (isSign && at > 0 && at !== loopSign)
      bindings.push(
        ...assignmentAt(
          isHead ? chainBefore(tokens, at) : tokens.slice(0, at),
          token,
          tokens.slice(at + 1),
          language,
        ),
      );
    if (token.text === "as" && tokens[0].text === "with")
      bindings.push(...named(tokens.slice(at + 1, at + 2)));
    if (token.text === "import" && tokens[0].text === "from")
      bindings.push(
        ...named(
          splitAtCommas(tokens.slice(at + 1))
            .map((item) => item[item.length - 1])
            .filter(({ kind }) => kind === "name"),
        ),
      );
  }
  return bindings.filter(({ name }) => name);
}

const isAssigning = (text: string): boolean => /^\.?[-+*/^]?=$/.test(text);

/** The targets of assignments inside a statement: R's `if (p) { b <- 0 }`, Julia's `p && (b[1] = 0)`. */
export function nestedTargets({ tokens, sign }: Statement, language: Language): Change[] {
  const changes: Change[] = [];
  /** For each open bracket, whether "=" directly inside it assigns, and does not name an argument. */
  const assigns: boolean[] = [];
  let isInFunction = false;
  for (const [at, { kind, text }] of tokens.entries()) {
    isInFunction ||= language === "r" && (text === "function" || text === "\\");
    if (kind !== "sign" || at === sign) continue;
    const before = tokens[at - 1];
    const isCall =
      before !== undefined && (before.kind === "name" || /^[)\]!.]$/.test(before.text));
    if (CLOSERS.has(text))
      assigns.push(
        language === "wolfram" ||
          (language === "r" ? text === "{" : language === "julia" && !isCall),
      );
    else if (")]}".includes(text)) assigns.pop();
    const isIndexed = before?.text === "]" && language !== "matlab";
    const isOwn = /^(<-|:=|%<>%)$/.test(text)
      ? language !== "python" || text === ":="
      : isAssigning(text) && assigns.length > 0 && (assigns.at(-1) || isIndexed);
    const isCounted =
      /^[-+]$/.test(text) && tokens[at + 1]?.text === text && at === tokens.length - 2;
    if (text === "<<-" || (isOwn && !isInFunction) || isCounted)
      changes.push(...changeTo(chainBefore(tokens, at), -1));
    if (text === "->" && (language === "r" || language === "unknown"))
      changes.push(...changeTo(tokens.slice(at + 1, at + 2), 0));
  }
  const isCleared = /^(?:clear|clearvars|rm|del|Clear|ClearAll)$/.test(tokens[0].text) && sign < 0;
  return [
    ...changes,
    ...(isCleared ? tokens.slice(1).flatMap((token) => changeTo([token], 0)) : []),
  ];
}
