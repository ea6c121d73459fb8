// Works out what a statement may change, without running it. Only what it can reach counts: its
// targets, the objects of methods such as `append`, whatever shares memory with those, and what the
// script's own functions change when it calls them. Other functions are assumed to change nothing.
import { Aliases, type Change, HOLDER, ITEM, levelsOf } from "./aliases.ts";
import { isControl, type Placed, type Routine } from "./control.ts";
import type { Language } from "./dialects.ts";
import { notApplied } from "./expression.ts";
import {
  CLOSERS,
  closerOf,
  leadingName,
  type ScriptToken,
  splitAtCommas,
  textOf,
} from "./statements.ts";

type Tokens = readonly ScriptToken[];

export interface Effects {
  /** The names that get a new value. */
  readonly assigned: string[];
  /** The values that change in place. */
  readonly changed: Change[];
  /** A word, such as "load", after which any variable may differ. */
  anything?: string;
}

/** Methods that change their object, and functions that change their first argument. */
const MUTATING =
  /^(?:sort|reverse|shuffle|append|extend|insert|pop|remove|clear|update|setdefault|add|fill|fill_diagonal|resize|put|putmask|place|copyto|at|itemset|partition|heap(?:ify|push|pop)|setattr|push|splice|(?:Append|Prepend|Add)To|\w*[a-z]_)$/;
const STORES = /^(?:append|insert|push|add|setdefault)$/;
const MODULE = /^(?:np|numpy|jnp|pd|pandas|torch|tf)$/;
const COPIES_IN_MODULE = /^(?:sort|append|insert|resize|add|partition)$/;

/** These load values or run other code, even from inside another statement. */
const RUNS_CODE = /^(?:eval|evalc|exec|evalin|assign|assignin|globals|locals|list2env)$/;
const LOADS = /^(?:load|run|source|include|attach|uiimport|importdata|Get)$/;
const CLEARS = /^(?:clear|clearvars|rm|del|Clear|ClearAll)$/;

/** The most changes in one statement, and the most nested calls, that are followed. */
const MOST_FOLLOWED = 200;

/** What a function does to its caller, when it is called. */
interface Summary extends Effects {
  returnsArgument?: boolean;
}

/** The name and depth of a target or an object such as `A[i][j]`, `s.A(2)` or `self.rows[0]`. */
function changeTo(tokens: Tokens, extraLevels: number): Change[] {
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

/** Where the chain of names, members and brackets that ends before `end` starts. */
function startOfChain(tokens: Tokens, end: number): number {
  let at = end - 1;
  for (let depth = 0; at > 0; at--) {
    depth += Number(/^[)\]]$/.test(tokens[at].text)) - Number(/^[([]$/.test(tokens[at].text));
    if (depth === 0 && tokens[at].kind === "name" && !/^[.$]$/.test(tokens[at - 1].text)) break;
  }
  return Math.max(at, 0);
}

export class EffectFinder {
  readonly aliases: Aliases;
  private readonly language: Language;
  private readonly routines: ReadonlyMap<string, readonly Routine[]>;
  private readonly summaries: Map<Routine, Summary>;
  /** How many calls deep the function is whose statements it is given. */
  private readonly nesting: number;

  constructor(
    language: Language,
    routines: ReadonlyMap<string, readonly Routine[]>,
    summaries = new Map<Routine, Summary>(),
    nesting = 0,
  ) {
    this.language = language;
    this.routines = routines;
    this.summaries = summaries;
    this.nesting = nesting;
    this.aliases = new Aliases(language, (name) =>
      this.called(name).some((routine) => this.summaryOf(routine).returnsArgument),
    );
  }

  /** Must be called for each statement in turn, since it also tracks what shares memory. */
  of(statement: Placed): Effects {
    const effects: Effects = { assigned: [], changed: [] };
    this.addCalls(statement, effects);
    const rebind = this.addTargets(statement, effects);
    const { aliases } = this;
    const changed = effects.changed.flatMap((change) =>
      aliases.arePossible
        ? [change, ...this.withOwners(change).flatMap((each) => aliases.spread(each))]
        : [{ ...change, depth: 0 }],
    );
    rebind();
    return { ...effects, changed };
  }

  /** A change to `frame.loc` is one to `frame`. */
  private withOwners(change: Change): Change[] {
    const [owner] = change.name.split(/[.$]/);
    return owner === change.name ? [change] : [change, { ...change, name: owner }];
  }

  private called(name: string): readonly Routine[] {
    return this.routines.get(name) ?? [];
  }

  /** Adds the targets of an assignment or a loop. Returns a function that records their aliases. */
  private addTargets(statement: Placed, effects: Effects): () => void {
    const { tokens, sign, condition } = statement;
    const isLoop = /^(par)?for$/.test(tokens[0].text);
    const head =
      isLoop &&
      tokens[1]?.text === "(" &&
      closerOf(tokens, 1) > 3 &&
      tokens.slice(2, closerOf(tokens, 1)).some(({ text }) => /^(in|=|of)$/.test(text))
        ? 2
        : 1;
    const split = isLoop ? tokens.findIndex(({ text }) => /^(in|=|∈|of)$/.test(text)) : -1;
    const bind = (targets: Tokens, source: Tokens, isItem: boolean): (() => void)[] => {
      const items = this.itemsOf(targets);
      const sources = items.length > 1 && !isItem ? splitAtCommas(source) : [];
      const isAugmented = !isItem && !/^(:?=|<?<-)$/.test(tokens[sign].text);
      return items.map((item, at) => {
        const { name, length } = leadingName(item);
        const isWhole = length === item.length;
        // R's dim(A) <- … changes its argument.
        const object =
          this.language === "r" && item[1]?.text === "("
            ? item
                .slice(2)
                .filter(
                  (_, k, all) =>
                    k >=
                    all.findIndex((each, j) => each.kind === "name" && all[j + 1]?.text !== "("),
                )
            : item;
        if (isWhole && name) effects.assigned.push(name);
        if (!isWhole || isAugmented || length > 1)
          effects.changed.push(...changeTo(object, isWhole ? 0 : -1));
        const isCounter = isItem && at === 0 && source[0]?.text === "enumerate";
        const own = sources.length === items.length ? sources[at] : source;
        const isUnpacked = isItem || (items.length > 1 && own === source);
        const step = !isWhole ? HOLDER : isUnpacked ? ITEM : undefined;
        return () =>
          isAugmented ||
          this.aliases.add(
            name,
            isCounter ? [] : own,
            isWhole && (isItem || !condition || /^(return|exit|quit)$/.test(condition.text)),
            step,
          );
      });
    };
    const binders = split > 0 ? bind(tokens.slice(head, split), tokens.slice(split + 1), true) : [];
    if (sign > 0 && sign !== split) {
      // The assignment may follow a condition on the same line.
      const from = isControl(statement) ? startOfChain(tokens, sign) : 0;
      binders.push(...bind(tokens.slice(from, sign), tokens.slice(sign + 1), false));
    }
    const alias = tokens[0].text === "with" ? tokens.findIndex(({ text }) => text === "as") : -1;
    if (alias > 0 && tokens[alias + 1]) effects.assigned.push(tokens[alias + 1].text);
    return () => binders.forEach((record) => void record());
  }

  /** Splits `[p, q]` and `i, (u, v)` into their targets, without keywords and types. */
  private itemsOf(targets: Tokens, nesting = 0): Tokens[] {
    if (/^[[({]$/.test(targets[0]?.text ?? "") && nesting < 4) {
      const inner = targets.slice(1, closerOf(targets, 0));
      // MATLAB may part them by spaces alone.
      const areNames = inner.every(({ kind, text }) => kind === "name" || text === "~");
      return areNames ? inner.map((token) => [token]) : this.itemsOf(inner, nesting + 1);
    }
    const items = splitAtCommas(targets);
    if (items.length > 1) return items.flatMap((item) => this.itemsOf(item, nesting + 1));
    const start = targets.findIndex(
      (token, at) => token.kind === "name" && targets[at + 1]?.kind !== "name",
    );
    return start < 0
      ? []
      : [targets.slice(start, targets[start + 1]?.text === ":" ? start + 1 : undefined)];
  }

  /** Adds what the calls and the operators inside a statement may change. */
  private addCalls({ tokens, sign }: Placed, effects: Effects): void {
    const { language, aliases } = this;
    const [first] = tokens;
    const names = tokens.slice(Math.max(sign, 0) + 1).filter(({ kind }) => kind === "name");
    if (CLEARS.test(first.text) && sign < 0) {
      const isAll =
        names.length === 0 ||
        tokens.some(({ text }) => /^(all|ls|except|regexp|variables|\*)$|^["']/.test(text));
      if (isAll) effects.anything = first.text;
      else effects.changed.push(...names.map(({ text }) => ({ name: text, depth: 0 })));
    }
    let isInFunction = false;
    for (const [at, { kind, text }] of tokens.entries()) {
      if (effects.changed.length > MOST_FOLLOWED) effects.anything ??= text;
      if (effects.anything) return;
      if (kind === "number") continue;
      const [before, next] = [tokens[at - 1]?.text, tokens[at + 1]?.text];
      isInFunction ||= text === "function";
      if (kind === "sign") {
        const isNested =
          text === "<<-" ||
          (at !== sign &&
            !isInFunction &&
            (/^(<-|:=|%<>%)$/.test(text) || (language === "wolfram" && /^[-+*/]?=$/.test(text))));
        const isCounted = /^[-+]$/.test(text) && next === text && at === tokens.length - 2;
        if ((isNested && language !== "python") || (text === ":=" && at !== sign) || isCounted)
          effects.changed.push(...changeTo(tokens.slice(startOfChain(tokens, at), at), 0));
        if (text === "->" && language !== "python" && language !== "julia")
          effects.changed.push(...changeTo(tokens.slice(at + 1), 0));
      }
      if (kind !== "name") continue;
      const open = at + (next === "!" ? 2 : 1);
      const isCall = tokens[open]?.text === "(" || (language === "wolfram" && next === "[");
      const isMember = before === ".";
      if (
        !isMember &&
        RUNS_CODE.test(text) &&
        (isCall || at === 0) &&
        !(text === "eval" && language === "python")
      )
        effects.anything = text;
      if (
        !isMember &&
        LOADS.test(text) &&
        (at === 0 ? sign < 0 : isCall && language === "r") &&
        this.called(text).length === 0
      )
        effects.anything = text;
      const routines = this.called(next === "!" ? `${text}!` : text);
      const mutates =
        isCall &&
        (next === "!" || MUTATING.test(text)) &&
        (aliases.arePossible || /To$/.test(text));
      if (routines.length === 0 && !mutates && next !== "=") continue;
      const given = isCall ? splitAtCommas(tokens.slice(open + 1, closerOf(tokens, open))) : [];
      const changesOf = (value: Tokens, change: Change = { name: "", depth: 0 }): Change[] =>
        aliases.arePossible ? aliases.spread(change, aliases.sharedBy(value)) : changeTo(value, 0);
      const object = tokens.slice(startOfChain(tokens, at - 1), at - 1);
      if (next === "=" && at + 1 !== sign && aliases.arePossible) {
        if (text === "out") effects.changed.push(...changeTo(tokens.slice(at + 2), 0));
        if (text === "inplace")
          effects.changed.push(...changeTo(tokens.slice(sign + 1, sign + 2), 0));
      } else if (routines.length > 0) {
        for (const routine of routines)
          this.addCall(routine, isCall ? given : undefined, names, changesOf, effects);
      } else if (
        mutates &&
        !(isMember && MODULE.test(object[0].text) && COPIES_IN_MODULE.test(text))
      ) {
        const isMethod = isMember && !MODULE.test(object[0].text) && !/^(shuffle|heap)/.test(text);
        const [target = [], ...stored] = isMethod ? [object, ...given] : given;
        effects.changed.push(...changeTo(target, 0), ...(isMethod ? [] : changesOf(target)));
        for (const value of stored)
          aliases.add(
            leadingName(target).name,
            value,
            false,
            STORES.test(text) ? HOLDER : undefined,
          );
      }
    }
  }

  /** A function that is itself passed, as to `map`, has no `given`. It may get any of the `names`. */
  private addCall(
    routine: Routine,
    given: readonly Tokens[] | undefined,
    names: Tokens,
    changesOf: (value: Tokens, change: Change) => Change[],
    effects: Effects,
  ): void {
    const { changed, anything } = this.summaryOf(routine);
    const isInOrder =
      routine.head?.tokens[0].text !== "class" &&
      given?.every((item) => item[1]?.text !== "=" && item[0].text !== "*");
    effects.anything ??= anything;
    for (const change of changed) {
      const at = routine.parameters.indexOf(change.name.split(".")[0]);
      const values = (isInOrder ? given?.slice(at, at + 1) : given) ?? names.map((name) => [name]);
      effects.changed.push(
        ...(at < 0 ? [change] : values.flatMap((value) => changesOf(value, change))),
      );
    }
  }

  /** What a function may change outside itself: its arguments, and variables that are not its own. */
  private summaryOf(routine: Routine): Summary {
    const known = this.summaries.get(routine);
    if (known) return known;
    if (this.nesting > MOST_FOLLOWED)
      throw notApplied(routine.body[0]?.tokens[0] ?? { line: 0 }, "calls that nest too deeply");
    // It is stored at once, so that a function that calls itself sees what is known so far.
    const summary: Summary = { assigned: [], changed: [] };
    this.summaries.set(routine, summary);
    const finder = new EffectFinder(this.language, this.routines, this.summaries, this.nesting + 1);
    const { arePossible } = finder.aliases;
    const { parameters, body, head, parent } = routine;
    const [own, shared] = [new Set<string>(), new Set<string>()];
    // A nested function of MATLAB or Julia assigns to the variables of the one around it.
    const isClosure = parent?.head !== undefined && ["matlab", "julia"].includes(this.language);
    const isListed = (name: string): boolean =>
      head?.tokens.some(({ text }) => text === name) ?? false;
    // Each argument is given a name of its own, so that assigning to a parameter parts the two.
    for (const name of parameters)
      finder.aliases.add(
        name,
        [{ kind: "name", text: ` ${name}`, written: name, line: 0, spaced: true }],
        true,
      );
    for (const statement of body) {
      const { tokens } = statement;
      if (/^(global|nonlocal)$/.test(tokens[0].text))
        for (const { text } of tokens) shared.add(text);
      const { assigned, changed, anything } = finder.of(statement);
      if (RUNS_CODE.test(anything ?? "") || anything === "source") summary.anything ??= anything;
      const isOuter = (name: string): boolean =>
        shared.has(name) ||
        (isClosure && !isListed(name)) ||
        tokens.some(({ text }) => text === "<<-");
      for (const name of assigned) if (!isOuter(name)) own.add(name);
      const calls = tokens
        .flatMap(({ text }) => this.called(text))
        .flatMap((other) => this.summaryOf(other).changed);
      for (const change of [
        ...changed,
        ...assigned.filter(isOuter).map((name) => ({ name, depth: 0 })),
      ]) {
        const [root] = change.name.split(/[.$]/);
        const isFree = arePossible && !own.has(root) && !parameters.includes(root);
        if (root.startsWith(" ")) summary.changed.push({ ...change, name: root.trim() });
        else if (
          !parameters.includes(root) &&
          (isFree || isOuter(root) || calls.some(({ name }) => name === root))
        )
          summary.changed.push(change);
      }
      const isResult =
        tokens[0].text === "return" || (this.language === "julia" && statement === body.at(-2));
      const result = isResult
        ? finder.aliases.sharedBy(tokens.slice(Number(textOf(tokens.slice(0, 1)) === "return")))
        : [];
      summary.returnsArgument ||= result.some(
        ({ name, shift, least }) => name.startsWith(" ") && shift <= 0 && least === 0,
      );
      const distinct = new Map(summary.changed.map((change) => [JSON.stringify(change), change]));
      summary.changed.splice(0, Infinity, ...distinct.values());
    }
    return summary;
  }
}
