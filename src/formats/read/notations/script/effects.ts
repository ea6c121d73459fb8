// Works out what a statement may change, without running it. Only what it can reach counts: its
// targets, the objects of methods such as `append`, whatever shares memory with those, and what the
// script's own functions change when it calls them. Other functions are assumed to change nothing.
import { Aliases, type Change, HOLDER, ITEM } from "./aliases.ts";
import type { Placed, Routine } from "./control.ts";
import type { Language } from "./dialects.ts";
import { notApplied } from "./expression.ts";
import { mutationAt, RUNS_CODE, runsOtherCode } from "./mutators.ts";
import {
  closerOf,
  leadingName,
  type ScriptToken,
  splitAtCommas,
  type Tokens,
} from "./statements.ts";
import { type Binding, bindingsIn, changeTo, nestedTargets } from "./targets.ts";

export interface Effects {
  /** The names that get a new value. */
  readonly assigned: string[];
  /** The values that change in place. */
  readonly changed: Change[];
  /** A word, such as "load", after which any variable may differ. */
  anything?: string;
}

/** What a function does to its caller, when it is called. */
interface Summary extends Effects {
  returnsArgument?: boolean;
}

/** The most changes in one statement, and the most nested calls, that are followed. */
const MOST_FOLLOWED = 200;

const rootOf = (name: string): string => name.split(/[.$]/)[0];

export class EffectFinder {
  readonly aliases: Aliases;
  private readonly language: Language;
  private readonly routines: ReadonlyMap<string, readonly Routine[]>;
  private readonly summaries: Map<Routine, Summary>;
  /** How many calls deep the function is whose statements it is given. */
  private readonly nesting: number;
  /** The block in which each name was last set. Set there again, it has only the new value. */
  private readonly blocks = new Map<string, ScriptToken | undefined>();

  constructor(
    language: Language,
    routines: ReadonlyMap<string, readonly Routine[]>,
    caller?: EffectFinder,
  ) {
    this.language = language;
    this.routines = routines;
    this.summaries = caller?.summaries ?? new Map();
    this.nesting = caller ? caller.nesting + 1 : 0;
    this.aliases = new Aliases(language, (name) =>
      this.called(name).some((routine) => this.summaryOf(routine).returnsArgument),
    );
  }

  /** Must be called for each statement in turn, since it also tracks what shares memory. */
  of(statement: Placed): Effects {
    const { aliases, language } = this;
    const bindings = bindingsIn(statement, language);
    // A comprehension's names are set before the calls inside it, and the others after.
    for (const binding of bindings) if (binding.isLocal) this.bind(binding, statement);
    const own = bindings.filter(({ isLocal }) => !isLocal);
    const effects: Effects = {
      assigned: own.flatMap(({ name, isWhole }) => (isWhole ? name : [])),
      changed: [...own.flatMap(({ change }) => change), ...nestedTargets(statement, language)],
      anything: runsOtherCode(statement, language, (name) => this.routines.has(name)),
    };
    this.addCalls(statement, effects);
    const changed = effects.changed.flatMap((change) => {
      if (!aliases.arePossible) return { ...change, depth: 0 };
      // A change to `frame.loc` is one to `frame`.
      const names = new Set([change.name, rootOf(change.name)]);
      return [change, ...[...names].flatMap((name) => aliases.spread({ ...change, name }))];
    });
    for (const binding of own) this.bind(binding, statement);
    return { ...effects, changed };
  }

  private called(name: string): readonly Routine[] {
    return this.routines.get(name) ?? [];
  }

  private bind({ name, source, isWhole, isItem }: Binding, { block }: Placed): void {
    if (!source) return;
    const isReplaced = isWhole && (!block || this.blocks.get(name) === block);
    this.aliases.add(name, source, isReplaced, !isWhole ? HOLDER : isItem ? ITEM : undefined);
    if (isWhole) this.blocks.set(name, block);
  }

  /** What a change to the value of an expression is a change to. */
  private through(value: Tokens, change: Change): Change[] {
    const { aliases } = this;
    return aliases.arePossible ? aliases.spread(change, aliases.sharedBy(value)) : [];
  }

  private addCalls(statement: Placed, effects: Effects): void {
    const { tokens, sign } = statement;
    for (const [at, { kind, text }] of tokens.entries()) {
      if (effects.changed.length > MOST_FOLLOWED) effects.anything ??= text;
      if (effects.anything) return;
      if (kind !== "name" || (at === 0 && sign === 1)) continue;
      const hasBang = tokens[at + 1]?.text === "!";
      const open = at + (hasBang ? 2 : 1);
      const routines = this.called(hasBang ? `${text}!` : text);
      for (const routine of routines) {
        const given =
          tokens[open]?.text === "("
            ? splitAtCommas(tokens.slice(open + 1, closerOf(tokens, open)))
            : undefined;
        this.addCall(routine, given, tokens, effects);
      }
      const isMember = tokens[at - 1]?.text === ".";
      const mutation =
        (routines.length === 0 || isMember) && mutationAt(statement, at, this.language);
      if (!mutation) continue;
      const { target, stored, isHeld } = mutation;
      effects.changed.push(
        ...changeTo(target, 0),
        ...(mutation.isObject ? [] : this.through(target, { name: "", depth: 0 })),
      );
      for (const value of stored)
        this.aliases.add(leadingName(target).name, value, false, isHeld ? HOLDER : undefined);
    }
  }

  /** A function that is itself passed, as to `map`, has no `given`. It may get any of the names. */
  private addCall(
    routine: Routine,
    given: readonly Tokens[] | undefined,
    tokens: Tokens,
    effects: Effects,
  ): void {
    const { changed, anything } = this.summaryOf(routine);
    const isInOrder =
      routine.head?.tokens[0].text !== "class" &&
      given?.every((item) => item[1]?.text !== "=" && item[0].text !== "*");
    effects.anything ??= anything;
    for (const change of changed) {
      const at = routine.parameters.indexOf(change.name.slice(1));
      const isArgument = change.name.startsWith(" ");
      const values =
        (isInOrder ? given?.slice(at, at + 1) : given) ?? tokens.map((token) => [token]);
      effects.changed.push(
        ...(isArgument ? values.flatMap((value) => this.through(value, change)) : [change]),
      );
    }
  }

  /**
   * What a function may change outside itself: variables that are not its own, and its arguments.
   * The argument of a parameter p is called " p", so that assigning to p parts the two.
   */
  private summaryOf(routine: Routine): Summary {
    const known = this.summaries.get(routine);
    if (known) return known;
    const { parameters, body, head, parent } = routine;
    if (this.nesting > MOST_FOLLOWED)
      throw notApplied(head?.tokens[0] ?? { line: 0 }, "calls that nest too deeply");
    // It is stored at once, so that a function that calls itself sees what is known so far.
    const summary: Summary = { assigned: [], changed: [] };
    this.summaries.set(routine, summary);
    const finder = new EffectFinder(this.language, this.routines, this);
    for (const name of parameters)
      finder.aliases.add(
        name,
        [{ kind: "name", text: ` ${name}`, written: name, line: 0, spaced: true }],
        true,
      );
    const [own, shared, seen] = [new Set(parameters), new Set<string>(), new Set<string>()];
    // A nested function of MATLAB or Julia assigns to the variables of the one around it.
    const isClosure = parent?.head !== undefined && ["matlab", "julia"].includes(this.language);
    for (const statement of body) {
      const { tokens } = statement;
      if (/^(global|nonlocal)$/.test(tokens[0].text))
        for (const { text } of tokens) shared.add(text);
      const { assigned, changed, anything } = finder.of(statement);
      if (RUNS_CODE.test(anything ?? "") || anything === "source") summary.anything ??= anything;
      const isOuter = (name: string): boolean =>
        shared.has(name) ||
        (isClosure && !head?.tokens.some(({ text }) => text === name)) ||
        tokens.some(({ text }) => text === "<<-") ||
        tokens.some(({ text }) =>
          this.called(text).some((other) =>
            finder.summaryOf(other).changed.some((each) => each.name === name),
          ),
        );
      for (const name of assigned) if (!isOuter(name)) own.add(name);
      for (const change of [
        ...changed,
        ...assigned.filter(isOuter).map((name) => ({ name, depth: 0 })),
      ]) {
        const root = rootOf(change.name);
        const isFree = finder.aliases.arePossible && !own.has(root);
        const key = JSON.stringify(change);
        if ((isFree || isOuter(root)) && !seen.has(key) && seen.add(key).size <= MOST_FOLLOWED + 1)
          summary.changed.push(change);
      }
      const isReturn = tokens[0].text === "return";
      const isResult = isReturn || (this.language === "julia" && statement === body.at(-2));
      const result = isResult ? finder.aliases.sharedBy(tokens.slice(Number(isReturn))) : [];
      summary.returnsArgument ||= result.some(
        ({ name, shift, least }) => name.startsWith(" ") && shift <= 0 && least === 0,
      );
    }
    return summary;
  }
}
