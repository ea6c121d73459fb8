// Saves the draft and its history in the browser. Each tab has its own record in sessionStorage,
// for a reload. A new tab starts from the shared record in localStorage, which has the last edit of
// any tab. Records of version 1 must always open, so the key and the names of their fields are
// fixed.
import { batch, effect } from "@preact/signals";
import { isShareFragment } from "../../formats/write/share-link.ts";
import { DEFAULT_SETTINGS, type Draft, readDraft } from "./draft.ts";
import { future, past } from "./history.ts";
import { draft, isStorageRefused, notice, outputsText, pointText } from "./store.ts";

const KEY = "bifre.work";

/**
 * The characters allowed for each list of older drafts, tried in turn. A browser stores about five
 * million.
 */
const HISTORY_SIZES = [2_000_000, 200_000, 0];

/** The most drafts of other tabs that the shared record keeps. */
const MAX_OTHER_TABS = 5;

const SAVE_DELAY_MS = 250;

type Area = "sessionStorage" | "localStorage";

interface SavedRecord {
  readonly version: 1;
  /** Tells a tab's own writes from those of others. */
  readonly tab?: number;
  readonly draft: Draft;
  readonly past: readonly Draft[];
  readonly future: readonly Draft[];
  readonly outputs: string;
  readonly point: string;
  /** What other tabs had last edited when this record took its place. */
  readonly others?: readonly Pick<SavedRecord, "tab" | "draft">[];
}

let tab = Math.random();

/** The shared record that this tab started from, and so has in its history. */
let inherited: string | null = null;

const lengths = new WeakMap<object, number>();

/** Keeps the newest items that fit in `size` characters, and skips any that is too large. */
function newestThatFit<Item extends object>(items: readonly Item[], size: number): Item[] {
  let left = size;
  const fits = (item: Item): boolean => {
    const length = lengths.get(item) ?? JSON.stringify(item).length;
    lengths.set(item, length);
    if (length > left) return false;
    left -= length;
    return true;
  };
  return items.toReversed().filter(fits).reverse();
}

/** Throws if it is not a draft. A setting that is newer than the record takes its default. */
function restoreDraft(stored: Draft): Draft {
  const whole = { ...stored, settings: { ...DEFAULT_SETTINGS, ...stored.settings } };
  readDraft(whole);
  return whole;
}

/** Returns null where storage is switched off. */
function load(area: Area): string | null {
  try {
    return window[area].getItem(KEY);
  } catch {
    return null;
  }
}

/** Returns true if a draft was restored. */
export function restoreSaved(): boolean {
  const own = load("sessionStorage");
  inherited = own ? null : load("localStorage");
  if (!own && !inherited) return false;
  try {
    const record: SavedRecord = JSON.parse(own ?? inherited ?? "");
    if (record.version !== 1) throw new RangeError();
    if (own) tab = record.tab ?? tab;
    const others = record.others?.map((other) => other.draft) ?? [];
    const [now, before, after] = [[record.draft], [...record.past, ...others], record.future].map(
      (all) => all.map(restoreDraft),
    );
    batch(() => {
      [draft.value, past.value, future.value] = [now[0], before, after];
      [outputsText.value, pointText.value] = [String(record.outputs), String(record.point)];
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
function draftsOfOtherTabs(): NonNullable<SavedRecord["others"]> {
  const text = load("localStorage");
  if (!text || text === inherited) return [];
  try {
    const { others = [], ...last }: SavedRecord = JSON.parse(text);
    const all = [...others, { tab: last.tab, draft: restoreDraft(last.draft) }];
    return all.filter((other) => other.tab !== tab).slice(-MAX_OTHER_TABS);
  } catch {
    return [];
  }
}

/** Returns false if the browser refuses even the draft alone. */
function store(area: Area, record: SavedRecord): boolean {
  return HISTORY_SIZES.some((size) => {
    const [past, future] = [newestThatFit(record.past, size), newestThatFit(record.future, size)];
    const others = newestThatFit(record.others ?? [], size);
    try {
      window[area].setItem(KEY, JSON.stringify({ ...record, past, future, others }));
      return true;
    } catch {
      return false;
    }
  });
}

export function startSaving(): void {
  let isLoading = true;
  let unsaved: SavedRecord | undefined;
  function save(): void {
    if (!unsaved) return;
    isStorageRefused.value = !store("sessionStorage", unsaved);
    // Looking at someone's link must not overwrite the user's own draft.
    if (!isShareFragment(location.hash))
      store("localStorage", { ...unsaved, others: draftsOfOtherTabs() });
    unsaved = undefined;
  }
  effect(() => {
    const record: SavedRecord = {
      version: 1,
      tab,
      draft: draft.value,
      past: past.value,
      future: future.value,
      outputs: outputsText.value,
      point: pointText.value,
    };
    // Until its first edit, a tab writes only its own record.
    if (isLoading) store("sessionStorage", record);
    else {
      if (!unsaved) setTimeout(save, SAVE_DELAY_MS);
      unsaved = record;
    }
  });
  isLoading = false;
  addEventListener("pagehide", save);
}
