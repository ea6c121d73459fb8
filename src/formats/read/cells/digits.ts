// Converts Arabic, Persian and full-width digits and signs to their ASCII forms.

/** Direction marks and zero-width characters, but not the joiners that Persian words need. */
export const INVISIBLE = /[\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;

export const ARABIC_DIGIT = /[٠-٩۰-۹]/;

const SIGNS = new Map(
  Object.entries({
    ".": "٫",
    ",": "،、",
    ";": "؛",
    "%": "٪",
    "-": "−–—‐‑﹣",
    "[": "【",
    "]": "】",
  }).flatMap(([plain, others]) => [...others].map((other) => [other, plain])),
);

/** Keeps every character's position. NFKC would not, and would turn 0.5² into 0.52. */
export const toAscii = (text: string): string =>
  text.replace(/[^\p{ASCII}]/gu, (character) => {
    const code = character.charCodeAt(0);
    if (ARABIC_DIGIT.test(character)) return String(code % 16);
    if (code >= 0xff01 && code <= 0xff5e) return String.fromCharCode(code - 0xfee0);
    return /\p{Zs}/u.test(character) ? " " : (SIGNS.get(character) ?? character);
  });
