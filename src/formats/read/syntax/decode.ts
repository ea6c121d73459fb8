export interface Decoded {
  readonly text: string;
  /** Set if the bytes were not all UTF-8: a code page was guessed, or stray bytes were replaced. */
  readonly fallback?: "code page" | "stray bytes";
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252. */
export function decode(bytes: Uint8Array): Decoded {
  const [first, second] = bytes;
  // Without a mark, UTF-16 is recognised by the zero byte in its first character, if that is ASCII.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return { text: new TextDecoder("utf-16le").decode(bytes) };
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return { text: new TextDecoder("utf-16be").decode(bytes) };
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\ufffd")) return { text };
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  // Text in a code page hardly ever forms valid UTF-8 sequences, so the majority decides.
  return count(/\ufffd/g) > count(/[^\p{ASCII}\ufffd]/gu)
    ? { text: new TextDecoder("windows-1252").decode(bytes), fallback: "code page" }
    : { text, fallback: "stray bytes" };
}
