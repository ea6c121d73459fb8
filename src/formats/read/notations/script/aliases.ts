// In Python and Julia, two names may stand for the same memory, so that a change to one is a change
// to the other. This file tracks which may. A change has a depth: `B[0] = …` changes B itself, at
// depth 0, and `B[0][1] = …` changes one of its rows, at depth 1.
import type { Language } from "./dialects.ts";
import {
  CLOSERS,
  closerOf,
  leadingName,
  outermost,
  splitAtCommas,
  type Tokens,
} from "./statements.ts";

export interface Change {
  readonly name: string;
  readonly depth: number;
  /** Set if it reaches the variable only through a copy, which shares a Python list's rows. */
  readonly isThroughCopy?: boolean;
}

/** A value that may share memory with the variable `name`. */
interface View {
  readonly name: string;
  /** A change to the value at depth d is one to the variable at depth d + shift, */
  readonly shift: number;
  /** if d is at least this. */
  readonly least: number;
  readonly isThroughCopy?: boolean;
}

type Step = Omit<View, "name">;

const SAME: Step = { shift: 0, least: 0 };
const COPY: Step = { shift: 0, least: 1, isThroughCopy: true };
export const ITEM: Step = { shift: 1, least: 0 };
export const HOLDER: Step = { shift: -1, least: 1 };

/** The view that results when `step` is applied to a view. */
const after = (step: Step, view: View): View => ({
  name: view.name,
  shift: step.shift + view.shift,
  least: Math.max(step.least, view.least - step.shift),
  isThroughCopy: step.isThroughCopy || view.isThroughCopy,
});

const VIEWING =
  /^(?:T|t|values|i?loc|flat|real|to_numpy|asarray|asmatrix|atleast_2d|squeeze|swapaxes|from_numpy|view|ravel|reshape|transpose|vec|enumerate|zip|reversed|iter|eachrow|eachcol|items)$/;
const COPYING = /^(?:copy|list|tuple|sorted)$/;
const ARITHMETIC = /^(?:\.?[-+*/^]|\*\*|\/\/|[<>=!]=|[<>@%&|~]|not|is)$/;

function stepOfCall(name: string): Step | undefined {
  // Each item of nditer's is the array's own memory.
  if (name === "dict" || name === "nditer") return HOLDER;
  return VIEWING.test(name) ? SAME : COPYING.test(name) ? COPY : undefined;
}

/** How many levels an index such as [i, j] goes down. A slice keeps its level. */
export const levelsOf = (index: Tokens): number =>
  splitAtCommas(index).filter((part) => !outermost(part).some(({ text }) => text === ":")).length;

/** The most views to keep for one name. A real script has far fewer, and the data comes last. */
const MOST_VIEWS = 30;

export class Aliases {
  private readonly language: Language;
  private readonly byName = new Map<string, View[]>();
  /** For each name, those that have had a view of it. */
  private readonly viewers = new Map<string, Set<string>>();
  /** The script's own functions that may return an argument. */
  private readonly returnsArgument: (name: string) => boolean;

  constructor(language: Language, returnsArgument: (name: string) => boolean) {
    this.language = language;
    this.returnsArgument = returnsArgument;
  }

  /** MATLAB, R and Mathematica copy a value when it is changed. */
  get arePossible(): boolean {
    return !["matlab", "r", "wolfram"].includes(this.language);
  }

  /** Records that `name` may now be the value of `source`, after `step`. */
  add(name: string, source: Tokens, isReplaced: boolean, step = SAME): void {
    if (!this.arePossible) return;
    const views = this.sharedBy(source).map((view) => after(step, view));
    const all = [...(isReplaced ? [] : (this.byName.get(name) ?? [])), ...views];
    const distinct = new Map(all.map((view) => [JSON.stringify(view), view]));
    const kept = [...distinct.values()].slice(-MOST_VIEWS);
    this.byName.set(name, kept);
    for (const view of kept)
      this.viewers.set(view.name, (this.viewers.get(view.name) ?? new Set<string>()).add(name));
  }

  /** What the value of an expression may share memory with, directly or through other names. */
  sharedBy(source: Tokens): View[] {
    return this.viewsIn(source).flatMap((view) => [
      view,
      ...(this.byName.get(view.name) ?? []).map((root) => after(view, root)),
    ]);
  }

  /** The changes to other variables that a change may be. */
  spread(change: Change, views: readonly View[] = this.byName.get(change.name) ?? []): Change[] {
    return views
      .filter(({ least }) => change.depth >= least)
      .map(({ name, shift, isThroughCopy }) => ({
        name,
        depth: change.depth + shift,
        isThroughCopy: isThroughCopy || change.isThroughCopy,
      }));
  }

  /** The names whose values may show a change to `name`. */
  viewersOf({ name, depth }: Change): Change[] {
    return [...(this.viewers.get(name) ?? [])].flatMap((viewer) =>
      (this.byName.get(viewer) ?? [])
        .filter(
          (view) =>
            view.name === name &&
            depth - view.shift >= Math.min(view.least, view.isThroughCopy ? 1 : 0),
        )
        .map(({ isThroughCopy }) => ({ name: viewer, depth: 0, isThroughCopy })),
    );
  }

  private viewsIn(tokens: Tokens, nesting = 0): View[] {
    if (!this.arePossible || nesting > 8 || !tokens.some(({ kind }) => kind === "name")) return [];
    const items = splitAtCommas(tokens);
    if (items.length > 1)
      return items
        .flatMap((item) => this.viewsIn(item, nesting + 1))
        .map((view) => after(HOLDER, view));
    const words = outermost(tokens);
    const inside = (some: Tokens): View[] => this.viewsIn(some, nesting + 1);
    const turn = words.find(({ text }) => /^(?:if|else|or|and|\?|:|=)$/.test(text));
    const loop = words.find(({ text }) => text === "in");
    // In [row for row in A] the rows are A's own. Any other comprehension makes new ones.
    if (words.some(({ text }) => text === "for"))
      return loop && tokens[1].text === "for"
        ? inside(tokens.slice(tokens.indexOf(loop) + 1)).map((view) => after(ITEM, view))
        : [];
    if (turn)
      return [
        ...inside(tokens.slice(0, tokens.indexOf(turn))),
        ...inside(tokens.slice(tokens.indexOf(turn) + 1)),
      ];
    const isMacro = tokens[0].text === "@";
    if (words.slice(Number(isMacro)).some(({ text }) => ARITHMETIC.test(text))) return [];
    return this.viewsInChain(tokens.slice(isMacro ? 2 : 0), isMacro, inside);
  }

  /** For a name or a bracket, followed by any indices, members and calls. */
  private viewsInChain(
    tokens: Tokens,
    isViewed: boolean,
    inside: (some: Tokens) => View[],
  ): View[] {
    const { name, length } = leadingName(tokens.slice(0, tokens[0]?.text === "self" ? 3 : 1));
    let views: View[] = length > 0 ? [{ name, ...SAME }] : [];
    let callee = name;
    const apply = (step?: Step): View[] => (step ? views.map((view) => after(step, view)) : []);
    for (let at = length; at < tokens.length; at++) {
      const { kind, text } = tokens[at];
      const isUncopied = text === "astype" && tokens.some((token) => token.text === "copy");
      if (kind === "name") [views, callee] = [apply(isUncopied ? SAME : stepOfCall(text)), text];
      if (!CLOSERS.has(text)) continue;
      const end = closerOf(tokens, at);
      const inner = tokens.slice(at + 1, end);
      if (at === 0) {
        const isHolder = text !== "(" && splitAtCommas(inner).length === 1;
        views = inside(inner).map((view) => after(isHolder ? HOLDER : SAME, view));
      } else if (text === "(") {
        const step = this.returnsArgument(callee) ? SAME : stepOfCall(callee);
        const given = step
          ? splitAtCommas(inner)
              .flatMap(inside)
              .map((view) => after(step, view))
          : [];
        views = [...(at > length ? views : []), ...given];
      } else {
        // Julia's index makes a copy, and so does NumPy's with a condition.
        const isCopy =
          (this.language === "julia" && !isViewed) ||
          inner.some((token) => /^[<>]=?$|^[=!]=$/.test(token.text));
        views = apply(isCopy ? undefined : { shift: levelsOf(inner), least: 0 });
      }
      at = end;
    }
    return views;
  }
}
