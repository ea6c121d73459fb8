// What differs between the languages: their comments and quotes, and what their brackets mean.
import type { Text } from "../../syntax/finding.ts";
import type { TokenRule } from "../../syntax/tokens.ts";

/** "open" is for a text that could be any of the others. It takes only what they agree on. */
export type Language = "matlab" | "python" | "r" | "julia" | "wolfram" | "open";

/** A "value" is a number that only a cell reader knows: 25%, >=0.5, 0.2..0.5, $12 or ½. */
export type Kind = "number" | "value" | "name" | "string" | "newline" | "unclosed";

export interface Syntax {
  readonly language: Language;
  readonly rules: readonly TokenRule<Kind>[];
}

const EXTENSIONS = new Map<string, Language>(
  Object.entries({
    m: "matlab",
    py: "python",
    r: "r",
    jl: "julia",
    wl: "wolfram",
    wls: "wolfram",
  } as const),
);

export const hasScriptExtension = ({ extension }: Text): boolean => EXTENSIONS.has(extension);

const SIGNS_OF: readonly [Language, RegExp][] = [
  ["julia", /^julia>|^using [A-Z]|\bFloat64\b/m],
  ["python", /^>>> |^In \[\d+\]: |^import |^from \w+ import |\b(np|numpy|pd)\.\w|\barray\(\s?\[/m],
  ["r", /\w ?<-|[=(] ?c\(/],
  ["matlab", /^>> |^octave[:>]|^(clc|clear|close all)\b/m],
];

function languageOf({ text, extension }: Text): Language {
  // Mathematica's packages end in .m too.
  if (/^\(\*|^In\[\d+\]:=|^Out\[\d+\]=/m.test(text)) return "wolfram";
  const code = text.replace(/[%#].*/g, "");
  return EXTENSIONS.get(extension) ?? SIGNS_OF.find(([, sign]) => sign.test(code))?.[0] ?? "open";
}

/** A block that is never closed falls through to the rule after it, and is refused. */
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
  r: [HASH, ESCAPED, ["number", /\d+L/y]],
  julia: [...JULIA_BLOCK, ...DOCSTRINGS, HASH],
  wolfram: WOLFRAM_BLOCK,
  open: [
    ...MATLAB_BLOCK,
    ...JULIA_BLOCK,
    ...WOLFRAM_BLOCK,
    ...DOCSTRINGS,
    ...block("space", String.raw`/\*`, String.raw`\*/`),
    // NumPy prints three dots, too, for what it leaves out: on a line of their own, or amid one.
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
  /\.\.\.|\.?[-+*/^]=|\.[-+*/^']|\*\*|\/\/|<?<-|->|[=~!<>:]=/y,
];

/**
 * In MATLAB 0.36% is 0.36 and a comment. In a bare list it is a percentage, as it is wherever a
 * comment would swallow other values or the closing bracket.
 */
const hasPercentages = (text: string): boolean =>
  (/\d%[ \t]*(?:[,;][ \t]*)?(?:\]|[\d.]+%)/.test(text) &&
    /(?<![\d.])[1-9][\d.]{0,30}%/.test(text)) ||
  (!text.includes("=") && /\d%[,; \t]*(?:\]|$)/m.test(text));

export function dialectOf(text: Text): Syntax {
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
