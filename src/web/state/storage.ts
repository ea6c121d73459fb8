// Keeps the work in the browser. A tab has its own record, for a reload, and a new tab starts from
// the last that any tab edited. People rely on it, so version 1 must always open.
import { batch, effect } from "@preact/signals";
import { isShareFragment } from "../../formats/share-link.ts";
import { DEFAULTS, type Draft, readDraft } from "./draft.ts";
import { future, past } from "./history.ts";
import { draft, notice, outputsText, pointText } from "./store.ts";

const KEY = "bifre.work";

/** A browser gives about five million characters, and the draft comes first. */
const MOST_HISTORY = 500_000;

const REST_MS = 250;

interface Work {
  readonly version: 1;
  readonly draft: Draft;
  readonly past: readonly Draft[];
  readonly future: readonly Draft[];
  readonly outputs: string;
  readonly point: string;
}

const lengths = new WeakMap<Draft, number>();

function nearestThatFit(steps: readonly Draft[]): Draft[] {
  let room = MOST_HISTORY;
  const last = steps.findLastIndex((step) => {
    if (!lengths.has(step)) lengths.set(step, JSON.stringify(step).length);
    room -= lengths.get(step) ?? 0;
    return room < 0;
  });
  return steps.slice(last + 1);
}

/** Throws if it is no draft. A setting that is newer than the record takes its default. */
function revived(stored: Draft): Draft {
  const whole = { ...stored, settings: { ...DEFAULTS, ...stored.settings } };
  readDraft(whole);
  return whole;
}

function storedText(): string | null {
  try {
    return sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);
  } catch {
    // Storage is switched off, which the first edit will say.
    return null;
  }
}

/** Gives true if there was any work. */
export function restoreWork(): boolean {
  const text = storedText();
  if (!text) return false;
  try {
    const work: Work = JSON.parse(text);
    if (work.version !== 1) throw new RangeError();
    const [now, before, after] = [[work.draft], work.past, work.future].map((all) =>
      all.map(revived),
    );
    batch(() => {
      [draft.value, past.value, future.value] = [now[0], before, after];
      [outputsText.value, pointText.value] = [String(work.outputs), String(work.point)];
    });
    return true;
  } catch {
    notice.value = {
      text: "The problem that this browser kept is damaged, or is from a later version of bifre.",
      isError: true,
    };
    return false;
  }
}

/** Gives false if the browser refuses even the draft alone. */
function store(work: Work): boolean {
  const whole = { ...work, past: nearestThatFit(work.past), future: nearestThatFit(work.future) };
  return [whole, { ...work, past: [], future: [] }].some((record) => {
    try {
      const text = JSON.stringify(record);
      sessionStorage.setItem(KEY, text);
      // Looking at someone's link does not displace one's own work.
      if (!isShareFragment(location.hash)) localStorage.setItem(KEY, text);
      return true;
    } catch {
      return false;
    }
  });
}

export function keepWork(): void {
  let [isLoading, isKept] = [true, true];
  let unsaved: Work | undefined;
  function save(): void {
    if (!unsaved) return;
    const wasKept = isKept;
    isKept = store(unsaved);
    unsaved = undefined;
    if (isKept || !wasKept) return;
    const warning = "This browser will not keep the problem across a reload. Save it as a file.";
    const { text = "", warnings = [] } = notice.value ?? {};
    notice.value = { text, warnings: [...warnings, warning] };
  }
  effect(() => {
    const work: Work = {
      version: 1,
      draft: draft.value,
      past: past.value,
      future: future.value,
      outputs: outputsText.value,
      point: pointText.value,
    };
    // A tab that only looks must not overwrite what another has edited since.
    if (isLoading) return;
    if (!unsaved) setTimeout(save, REST_MS);
    unsaved = work;
  });
  isLoading = false;
  addEventListener("pagehide", save);
}
