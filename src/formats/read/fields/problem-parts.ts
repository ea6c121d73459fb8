// The parts of a problem that a file may hold (A⁺, A⁻, b, c and x), and the names that people use.
import type { MatrixProblem, Problem } from "../../../core/index.ts";
import { eachWord, keywordOf } from "../cells/labels.ts";

export const PARTS = ["aPlus", "aMinus", "b", "c", "x"] as const;

export type ProblemPart = (typeof PARTS)[number];

/** In A∘X = B, the matrix B is a further part. */
export type MatrixPart = ProblemPart | "rightSides";

export const PART_TITLES: Record<ProblemPart, string> = {
  aPlus: "A⁺",
  aMinus: "A⁻",
  b: "b",
  c: "c",
  x: "x",
};

export const PART_FLAGS: Record<ProblemPart, string> = {
  aPlus: "--a-plus",
  aMinus: "--a-minus",
  b: "--b",
  c: "--c",
  x: "--x",
};

export const isVector = (part: MatrixPart | undefined): part is "b" | "c" | "x" =>
  part?.length === 1;

/** The fields that were read from files. Some may be missing, and those from JSON are unchecked. */
export type Fields = Partial<Problem> & {
  readonly x?: readonly number[];
  readonly rightSides?: MatrixProblem["rightSides"];
  /** The headings of `rightSides`. */
  readonly outputs?: readonly string[];
};

const SPELLINGS: Record<ProblemPart, string> = {
  aPlus: "a aplus apos apositive ap rplus",
  aMinus: "aminus aneg anegative am rminus",
  b: "b rhs",
  c: "c cost costs",
  x: "x",
};

const PART_NAMES = new Map(PARTS.flatMap((part) => eachWord(SPELLINGS[part], part)));

/** "A_minus", "A⁺" and "problem.b" each name a part. */
export const partOfVariable = (name: string): ProblemPart | undefined =>
  PART_NAMES.get(keywordOf(name)) ?? PART_NAMES.get(keywordOf(name.replace(/^.*[.$]/, "")));

/** "A+.csv", "a_minus.tsv" and "suppliers-b.txt" each name a part. */
export function partOfFile(name: string): ProblemPart | undefined {
  const stem = name.replace(/^.*[/\\]/, "").replace(/\.\w+$/, "");
  const words = stem.split(/[\s_.-]+(?=.)/);
  return [stem, words.slice(-2).join(""), words[words.length - 1]]
    .map((text) => keywordOf(text))
    .filter((keyword) => keyword !== "am" && keyword !== "ap")
    .map((keyword) => PART_NAMES.get(keyword))
    .find(Boolean);
}

/** One way to read a file, or one of its matrices, as fields of a problem. */
export interface Reading {
  /** What to call the file, or its worksheet, in a message. */
  readonly source: string;
  /** Set if the user gave the file as this one part. */
  readonly part?: ProblemPart;
  readonly fields: Fields;
  /** Where in the source each part stood, and what was done to it: "lines 3 to 5, transposed". */
  readonly origins?: Partial<Record<MatrixPart, string>>;
  /** Where titles and notes were skipped, such as "cell A1". */
  readonly skipped?: readonly string[];
  /** The rows and columns of numbers that were left out, such as 'the column "Total"'. */
  readonly leftOut?: readonly string[];
  /** The names in the user's corrections that it found. */
  readonly corrected?: readonly string[];
  /** Set for a matrix whose labels were read as if its rows were equations, whatever they are. */
  readonly isBareMatrix?: boolean;
  readonly warnings?: readonly string[];
  /** Set if this reading is as likely as the first. It is thrown if both fit the other parts. */
  readonly ambiguity?: Error;
  /** Throws if the role of a row or a column is a guess that no other part confirms. */
  readonly confirm?: (all: Fields) => void;
}
