// Recognises a script's language, and gives the rules for its tokens: comments, quotes and numbers.
import type { Text } from "../../syntax/contents.ts";
import type { TokenRule } from "../../syntax/tokens.ts";

/** In an "unknown" language, only what the others agree on is accepted. */
export type Language = "matlab" | "python" | "r" | "julia" | "wolfram" | "unknown";

/** A "value" is not valid code, and is left to cell-values.ts: 25%, >=0.5, 0.2..0.5, $12 or ½. */
export type Kind = "number" | "value" | "name" | "string" | "newline" | "unclosed";

export interface ScriptDialect {
  readonly language: Language;
  readonly rules: readonly TokenRule<Kind>[];
}

const EXTENSIONS = new Map<string, Language>([
  ["m", "matlab"],
  ["py", "python"],
  ["r", "r"],
  ["jl", "julia"],
  ["wl", "wolfram"],
  ["wls", "wolfram"],
]);

const LANGUAGES = new Map(
  Object.entries({
    matlab: "m",
    octave: "m",
    python: "py",
    julia: "jl",
    mathematica: "wl",
    latex: "tex",
    math: "tex",
  }),
);

/** The extension of a language that a fenced block or a notebook names. */
export const extensionOf = (language: string): string => LANGUAGES.get(language) ?? language;

export const hasScriptExtension = ({ extension }: Text): boolean => EXTENSIONS.has(extension);

const LANGUAGE_CLUES: readonly [Language, RegExp][] = [
  ["julia", /^julia>|^using [A-Z]|\bFloat64\b/m],
  ["python", /^>>> |^In \[\d+\]: |^import |^from \w+ import |\b(np|numpy|pd)\.\w|\barray\(\s?\[/m],
  ["r", /\w ?<-|[=(] ?c\(|^\[1,?\] /m],
  ["matlab", /^>> |^octave[:>]|^(clc|clear|close all)\b/m],
];

function languageOf({ text, extension }: Text): Language {
  // Mathematica's packages end in .m too.
  if (/^\(\*|^In\[\d+\]:=|^Out\[\d+\]=/m.test(text)) return "wolfram";
  const code = text.replace(/[%#].*/g, "");
  return (
    EXTENSIONS.get(extension) ??
    LANGUAGE_CLUES.find(([, sign]) => sign.test(code))?.[0] ??
    "unknown"
  );
}

/**
 * The rules for a block comment or string. If it is never closed, the second rule has it refused.
 */
const block = (kind: Kind | "space", open: string, close: string): TokenRule<Kind>[] => [
  [kind, new RegExp(String.raw`${open}[\s\S]*?${close}`, "ym")],
  ["unclosed", new RegExp(String.raw`${open}[\s\S]*`, "ym")],
];

const MATLAB_BLOCK: TokenRule<Kind>[] = [
  ...block("space", String.raw`[%#](?<=^[ \t]*.)\{[ \t]*$`, String.raw`^[ \t]*[%#]\}[ \t]*$`),
  ["unclosed", /[%#](?<=^[ \t]*.)\}[ \t]*$/my],
];
const JULIA_BLOCK = block("space", "#=(?!=)", "=#");
const WOLFRAM_BLOCK = block("space", String.raw`\(\*`, String.raw`\*\)`);
const DOCSTRINGS = [...block("string", '"""', '"""'), ...block("string", "'''(?<!\\S...)", "'''")];
const HASH: TokenRule<Kind> = ["space", /#.*/y];

/** After a value, a quote is a transpose. */
const QUOTED: TokenRule<Kind> = ["string", /(?<![\p{L}\p{N}_)\]}.'])'(?:[^'\n]|'')*'/uy];
const ESCAPED: TokenRule<Kind> = ["string", /'(?:[^'\\\n]|\\.)*'/y];

const OWN_RULES: Record<Language, readonly TokenRule<Kind>[]> = {
  matlab: [...MATLAB_BLOCK, ["space", /[%#].*|\.\.\..*\n?/y], QUOTED],
  python: [...DOCSTRINGS, HASH, ["space", /\\\n|^%.*/my], ESCAPED],
  r: [HASH, ["string", /"(?:[^"\\]|\\[\s\S])*"/y], ESCAPED, ["number", /\d+L/y]],
  julia: [...JULIA_BLOCK, ...DOCSTRINGS, HASH],
  wolfram: WOLFRAM_BLOCK,
  unknown: [
    ...MATLAB_BLOCK,
    ...JULIA_BLOCK,
    ...WOLFRAM_BLOCK,
    ...DOCSTRINGS,
    ...block("space", String.raw`/\*`, String.raw`\*/`),
    // "..." continues a line only at the end of other text. Elsewhere it is NumPy's elision.
    ["space", /[%#].*|\/\/(?<=(?:^|[;,])[ \t]*..).*|\\\n|\.\.\.(?<!^[ \t]*...)[ \t]*(?:%.*)?\n/my],
    QUOTED,
    ["value", /(?:(?:[<>]=|[≤≥]) ?|[$€£¥])[\d.]+%?|[\d.]{0,30}\d\.\.\.?\d[\d.]*|[¼-¾⅐-⅞]/y],
  ],
};

/** In "1./x" and "2.^x" the point belongs to the operator. */
const NUMBER = /(?:\d+(?:\.(?![*/^'.]|\.\.)\d*|\.(?=\*\^))?|\.\d+)(?:(?:[eE]|\*\^)[+-]?\d+)?/y;

const COMMON_RULES: readonly TokenRule<Kind>[] = [
  ["number", NUMBER],
  ["newline", /\n/y],
  ["name", /[^\P{L}ᵀ](?:[^\P{L}ᵀ]|[\p{M}\d_⁺⁻])*|_\w*/uy],
  ["string", /"(?:[^"\\\n]|\\.)*"/y],
];

const OPERATOR: TokenRule<Kind | "sign"> = [
  "sign",
  /\.\.\.|\.?[-+*/^]=|\.=(?!=)|(?:\*\*|\/\/|[%@|&])=|%<>%|\.[-+*/^']|\*\*|\/\/|<?<-|->|[=~!<>:]=/y,
];

/**
 * In MATLAB 0.36% is 0.36 and a comment. In a bare list it is a percentage, as it is wherever a
 * comment would swallow other values or the closing bracket.
 */
const hasPercentages = (text: string): boolean =>
  (/\d%[ \t]*(?:[,;][ \t]*)?(?:\]|[\d.]+%)/.test(text) &&
    /(?<![\d.])[1-9][\d.]{0,30}%/.test(text)) ||
  (!text.includes("=") && /\d%[,; \t]*(?:\]|$)/m.test(text));

export function dialectOf(text: Text): ScriptDialect {
  const language = languageOf(text);
  const percentage: TokenRule<Kind>[] =
    language !== "matlab" && !hasScriptExtension(text) && hasPercentages(text.text)
      ? [["value", /[\d.]{1,30}%/y]]
      : [];
  const rules = [
    ["space", /[^\S\n]+/y],
    ...percentage,
    ...OWN_RULES[language],
    ...COMMON_RULES,
    OPERATOR,
  ];
  return { language, rules: rules as TokenRule<Kind>[] };
}
