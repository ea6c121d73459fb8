// Keeps the work in the browser. A tab has its own record, for a reload, and a new tab starts from
// the last that any tab edited. People rely on it, so version 1 must always open.
import { batch, effect } from "@preact/signals";
import { isShareFragment } from "../../formats/write/share-link.ts";
import { DEFAULTS, type Draft, readDraft } from "./draft.ts";
import { future, past } from "./history.ts";
import { draft, isUnkept, notice, outputsText, pointText } from "./store.ts";

const KEY = "bifre.work";

/** The characters for each list of older drafts, tried in turn. A browser gives about five million. */
const ROOMS = [2_000_000, 200_000, 0];

const MOST_OTHERS = 5;

const REST_MS = 250;

interface Work {
  readonly version: 1;
  /** Tells a tab's own writes from those of others. */
  readonly tab?: number;
  readonly draft: Draft;
  readonly past: readonly Draft[];
  readonly future: readonly Draft[];
  readonly outputs: string;
  readonly point: string;
  /** What other tabs had last edited when this record took its place. */
  readonly others?: readonly Pick<Work, "tab" | "draft">[];
}

let tab = Math.random();

/** The shared record that this tab started from, and so has in its history. */
let inherited: string | null = null;

const lengths = new WeakMap<object, number>();

/** The latest come first for room, and one that is too large does not take the rest with it. */
function thoseThatFit<Item extends object>(items: readonly Item[], room: number): Item[] {
  let left = room;
  const fits = (item: Item): boolean => {
    const length = lengths.get(item) ?? JSON.stringify(item).length;
    lengths.set(item, length);
    if (length > left) return false;
    left -= length;
    return true;
  };
  return items.toReversed().filter(fits).reverse();
}

/** Throws if it is no draft. A setting that is newer than the record takes its default. */
function revived(stored: Draft): Draft {
  const whole = { ...stored, settings: { ...DEFAULTS, ...stored.settings } };
  readDraft(whole);
  return whole;
}

/** Nothing, where storage is switched off. */
function stored(area: "sessionStorage" | "localStorage"): string | null {
  try {
    return window[area].getItem(KEY);
  } catch {
    return null;
  }
}

/** Gives true if there was any work. */
export function restoreWork(): boolean {
  const own = stored("sessionStorage");
  inherited = own ? null : stored("localStorage");
  if (!own && !inherited) return false;
  try {
    const work: Work = JSON.parse(own ?? inherited ?? "");
    if (work.version !== 1) throw new RangeError();
    if (own) tab = work.tab ?? tab;
    const others = work.others?.map((other) => other.draft) ?? [];
    const [now, before, after] = [[work.draft], [...work.past, ...others], work.future].map((all) =>
      all.map(revived),
    );
    batch(() => {
      [draft.value, past.value, future.value] = [now[0], before, after];
      [outputsText.value, pointText.value] = [String(work.outputs), String(work.point)];
    });
    if (others.length > 0)
      notice.value = { text: "Undo brings back what you last edited in other tabs." };
    return true;
  } catch {
    notice.value = {
      text: "The problem that this browser kept is damaged, or is from a later version of bifre.",
      isError: true,
    };
    return false;
  }
}

/** The drafts that would be lost if this tab wrote over the shared record. */
function displaced(): NonNullable<Work["others"]> {
  const text = stored("localStorage");
  if (!text || text === inherited) return [];
  try {
    const { others = [], ...last }: Work = JSON.parse(text);
    const all = [...others, { tab: last.tab, draft: revived(last.draft) }];
    return all.filter((other) => other.tab !== tab).slice(-MOST_OTHERS);
  } catch {
    return [];
  }
}

/** Gives false if the browser refuses even the draft alone. */
function store(area: "sessionStorage" | "localStorage", work: Work): boolean {
  return ROOMS.some((room) => {
    const [past, future] = [thoseThatFit(work.past, room), thoseThatFit(work.future, room)];
    const others = thoseThatFit(work.others ?? [], room);
    try {
      window[area].setItem(KEY, JSON.stringify({ ...work, past, future, others }));
      return true;
    } catch {
      return false;
    }
  });
}

export function keepWork(): void {
  let isLoading = true;
  let unsaved: Work | undefined;
  function save(): void {
    if (!unsaved) return;
    isUnkept.value = !store("sessionStorage", unsaved);
    // Looking at someone's link does not displace one's own work.
    if (!isShareFragment(location.hash)) store("localStorage", { ...unsaved, others: displaced() });
    unsaved = undefined;
  }
  effect(() => {
    const work: Work = {
      version: 1,
      tab,
      draft: draft.value,
      past: past.value,
      future: future.value,
      outputs: outputsText.value,
      point: pointText.value,
    };
    // A tab that only looks keeps what it shows, and leaves the shared record alone.
    if (isLoading) store("sessionStorage", work);
    else {
      if (!unsaved) setTimeout(save, REST_MS);
      unsaved = work;
    }
  });
  isLoading = false;
  addEventListener("pagehide", save);
}
