import { useEffect, useMemo, useState } from "preact/hooks";
import type { Problem } from "../../core/index.ts";
import { attempt } from "./store.ts";

type Readers = typeof import("./side-readers.ts");

/** Text is typed, and half of it is not worth asking about. */
export const TYPING_MS = 300;

/** What a reader makes of a text, or its complaint. Nothing, if it is empty or the reader is loading. */
export function useTyped<Name extends keyof Readers>(
  name: Name,
  text: string,
  problem: Problem,
): ReturnType<Readers[Name]> | string | undefined {
  const [readers, setReaders] = useState<Readers>();
  useEffect(() => {
    attempt(async () => setReaders(await import("./side-readers.ts")));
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
