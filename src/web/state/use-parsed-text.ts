import { useEffect, useMemo, useState } from "preact/hooks";
import type { Problem } from "../../core/index.ts";
import { showingErrors } from "./store.ts";

type Readers = typeof import("./text-readers.ts");

/** Milliseconds to wait after a keystroke, so that half-typed text is not solved. */
export const TYPING_DEBOUNCE_MS = 300;

/**
 * Returns what the reader makes of the text, or its error message. Returns undefined if the text is
 * empty or the reader is loading.
 */
export function useParsedText<Name extends keyof Readers>(
  name: Name,
  text: string,
  problem: Problem,
): ReturnType<Readers[Name]> | string | undefined {
  const [readers, setReaders] = useState<Readers>();
  useEffect(() => {
    showingErrors(async () => setReaders(await import("./text-readers.ts")));
  }, []);
  return useMemo(() => {
    try {
      return text.trim()
        ? (readers?.[name](text, problem) as ReturnType<Readers[Name]>)
        : undefined;
    } catch (error) {
      return (error as Error).message;
    }
  }, [readers, name, text, problem]);
}
