export interface Decoded {
  readonly text: string;
  /** Its label for TextDecoder. */
  readonly encoding: string;
  /** Set if the bytes were not all UTF-8: a code page was guessed, or stray bytes were replaced. */
  readonly fallback?: "code page" | "stray bytes";
}

const decodeAs = (bytes: Uint8Array, encoding: string): Decoded => ({
  text: new TextDecoder(encoding).decode(bytes),
  encoding,
});

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252. */
export function decode(bytes: Uint8Array): Decoded {
  const [first, second] = bytes;
  // Without a mark, UTF-16 is recognised by the zero byte in its first character, if that is ASCII.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return decodeAs(bytes, "utf-16le");
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return decodeAs(bytes, "utf-16be");
  const asUtf8 = decodeAs(bytes, "utf-8");
  const { text } = asUtf8;
  if (!text.includes("\ufffd")) return asUtf8;
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  // Text in a code page hardly ever forms valid UTF-8 sequences, so the majority decides.
  return count(/\ufffd/g) > count(/[^\p{ASCII}\ufffd]/gu)
    ? { ...decodeAs(bytes, "windows-1252"), fallback: "code page" }
    : { ...asUtf8, fallback: "stray bytes" };
}
