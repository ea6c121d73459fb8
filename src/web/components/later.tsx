import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { System } from "../../core/host.ts";
import type { Problem } from "../../core/index.ts";
import { attempt } from "../state/store.ts";

type LaterViews = typeof import("../pictures/later.ts");

export interface ViewProps {
  readonly problem: Problem;
  readonly system: System;
}

const views = signal<LaterViews | null>(null);

/** Stands for a view until its code has come. */
export function later(name: keyof LaterViews): (props: ViewProps) => JSX.Element {
  return function Later(props) {
    useEffect(() => {
      attempt(async () => {
        views.value = await import("../pictures/later.ts");
      });
    }, []);
    const View = views.value?.[name];
    return View ? <View {...props} /> : <p class="hint">Loading…</p>;
  };
}
