// Mends the formulas that editors and recognisers write, into ordinary LaTeX.

/** Word's linear format (Unicode Technical Note 28) writes ■(1&2@3&4), with other signs for brackets. */
const WORD_MATRIX = /(?:[■⒨ⓢ█]8?|\\[pb]?matrix)\(((?:[^()]|\([^()]*\))*)\)/g;

export const withWordMatrices = (text: string): string =>
  text
    .replace(
      WORD_MATRIX,
      (_, body: string) => `\\begin{matrix}${body.replaceAll("@", " \\\\ ")}\\end{matrix}`,
    )
    .replace(/[〖〗]/g, (sign) => (sign === "〖" ? "{" : "}"));

const BEFORE = String.raw`(?<=(?:[&,;=([{}+*-]|\\\\|\\[a-z]+)[ \n]{0,8})`;
const AFTER = String.raw`(?=[ \n]{0,8}(?:[&,;)\]}$x\\+-]|$))`;
const SPACED_DECIMAL = new RegExp(
  String.raw`${BEFORE}\d(?: \d){0,8} ?\. \d(?: \d){0,16}${AFTER}`,
  "g",
);
const SPACED_WHOLE = new RegExp(String.raw`${BEFORE}\d(?: \d){1,8}${AFTER}`, "g");

/**
 * A recogniser of scanned pages puts a space between any two characters: 0. 3 6. TeX ignores them,
 * but elsewhere a space parts numbers, so they are joined only in a text that has such a decimal.
 */
export function withDigitsJoined(text: string): string {
  const joined = (digits: string): string => digits.replaceAll(" ", "");
  const mended = /\\[a-z]|\$/.test(text) ? text.replace(SPACED_DECIMAL, joined) : text;
  if (mended === text) return text;
  return mended
    .replace(SPACED_WHOLE, (digits, at: number) =>
      // By itself in brackets, "1 2 3" is a list.
      /[([]\s*$/.test(mended.slice(Math.max(0, at - 9), at)) &&
      /^\s*(\\right)?[)\]]/.test(mended.slice(at + digits.length, at + digits.length + 20))
        ? digits
        : joined(digits),
    )
    .replace(/\\operatorname\* ?/g, "\\operatorname")
    .replace(/\bm (i n|a x)( i m i [sz] e)?\b/gi, joined);
}
