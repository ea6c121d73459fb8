/** Text as people's tools save it: UTF-8 or UTF-16, with a byte-order mark or not, or Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Unmarked UTF-16 shows by the zero half of its first, ASCII, character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
  const text = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  // Legacy text hardly ever forms a valid sequence, whereas UTF-8 may have a stray byte.
  const isLegacy = text.includes("\ufffd") && count(/\ufffd/g) > count(/[^\p{ASCII}\ufffd]/gu);
  return isLegacy ? new TextDecoder("windows-1252").decode(bytes) : text;
}
