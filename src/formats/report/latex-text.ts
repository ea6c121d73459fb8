// Writes text and numbers in LaTeX. A user's names are escaped, so they can never run a command.
import { showNumber } from "./words.ts";

const SPELLINGS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "`": "\\textasciigrave{}",
  '"': "\\texttt{\\char34}",
  "|": "$|$",
  "<": "$<$",
  ">": "$>$",
  "<=": "$\\leq$",
  ">=": "$\\geq$",
  "≤": "$\\leq$",
  "≥": "$\\geq$",
  "−": "$-$",
  "∅": "$\\emptyset$",
  "∪": "$\\cup$",
  "∩": "$\\cap$",
  "⁺": "$^{+}$",
  "⁻": "$^{-}$",
};

/**
 * Matches a letter with indices, such as S′ᵢⱼ, or a character that LaTeX would not print as it is.
 */
const SPECIAL =
  /([A-Z])(′?)([ᵢⱼ]+)|[<>]=|[\\^~`"|<>≤≥−∅∪∩⁺⁻]|[#$%&_{}]|-(?=-)|[\p{Cc}\p{Zl}\p{Zp}]/gu;

export function latexText(text: string): string {
  if (/^x\d+$/.test(text)) return `$x_{${text.slice(1)}}$`;
  const spelt = text.replace(SPECIAL, (found, letter?: string, prime?: string, index = "") => {
    if (letter) return `$${letter}${prime ? "'" : ""}_{${index.normalize("NFKC")}}$`;
    if (found === "-") return "-{}";
    return SPELLINGS[found] ?? ("#$%&_{}".includes(found) ? `\\${found}` : " ");
  });
  // After the \\ that ends a row, these would be taken for its options.
  return /^\s*[[*]/.test(spelt) ? `{}${spelt}` : spelt;
}

export const latexNumber = (value: number): string =>
  `$${showNumber(value).replace(/e\+?(-?\d+)/, "\\times10^{$1}")}$`;

/** A LaTeX comment that names the engine or package needed, if plain pdfLaTeX lacks a letter. */
export function needsOf(latex: string): string {
  if (/[^\n -ž–—‘’“”„…]|[ĦħĸĿŀŉŦŧ]/.test(latex))
    return "% Some names need XeLaTeX or LuaLaTeX, and a font that has their letters.\n";
  return /[ĄąĘęĮįŲųÐðÞþĐđŊŋ«»„]/.test(latex) ? "% Needs \\usepackage[T1]{fontenc}\n" : "";
}
