export interface Decoded {
  readonly text: string;
  /** Set if the bytes were not all UTF-8: a code page was guessed, or stray bytes were replaced. */
  readonly doubt?: "code page" | "stray bytes";
}

/** Text as people's tools save it: UTF-8 or UTF-16, with a byte-order mark or not, or Windows-1252. */
export function decode(bytes: Uint8Array): Decoded {
  const [first, second] = bytes;
  // Unmarked UTF-16 shows by the zero half of its first, ASCII, character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return { text: new TextDecoder("utf-16le").decode(bytes) };
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return { text: new TextDecoder("utf-16be").decode(bytes) };
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\ufffd")) return { text };
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  // Legacy text hardly ever forms a valid sequence, whereas UTF-8 may have a stray byte.
  return count(/\ufffd/g) > count(/[^\p{ASCII}\ufffd]/gu)
    ? { text: new TextDecoder("windows-1252").decode(bytes), doubt: "code page" }
    : { text, doubt: "stray bytes" };
}
