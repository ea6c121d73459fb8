import type { JSX } from "preact";

/** Stands for an answer that has failed, or is still to come. */
export const Pending = ({ error, doing }: { error?: string; doing: string }): JSX.Element => (
  <p class={error ? "error" : "hint"}>{error ?? `${doing}…`}</p>
);
