import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { showingErrors, type ValidProblem } from "../state/store.ts";

type LazyViews = typeof import("../views/lazy-views.ts");

const views = signal<LazyViews | null>(null);

/** Returns a component that loads the named view's code when it is first drawn. */
export function lazyView(name: keyof LazyViews): (props: ValidProblem) => JSX.Element {
  return function LazyView(props) {
    useEffect(() => {
      showingErrors(async () => {
        views.value = await import("../views/lazy-views.ts");
      });
    }, []);
    const View = views.value?.[name];
    return View ? <View {...props} /> : <p class="hint">Loading…</p>;
  };
}
