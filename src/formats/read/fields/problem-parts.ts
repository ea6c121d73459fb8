// The parts of a problem that a file may hold, and the names that people give them.
import type { MatrixProblem, Problem } from "../../../core/index.ts";
import { keywordOf } from "../cells/labels.ts";

export const PARTS = ["aPlus", "aMinus", "b", "c", "x"] as const;

export type ProblemPart = (typeof PARTS)[number];

/** A∘X = B has one more. */
export type MatrixPart = ProblemPart | "rightSides";

export const PART_TITLES: Record<ProblemPart, string> = {
  aPlus: "A⁺",
  aMinus: "A⁻",
  b: "b",
  c: "c",
  x: "x",
};

export const isVector = (part: MatrixPart | undefined): part is "b" | "c" | "x" =>
  part?.length === 1;

/** What files gave. It may lack fields, and from JSON it is not yet checked. */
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

const PART_NAMES = new Map(
  PARTS.flatMap((part) =>
    SPELLINGS[part].split(" ").map((name): [string, ProblemPart] => [name, part]),
  ),
);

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

/** One way to read a file, or one matrix of it. */
export interface Reading {
  readonly source: string;
  /** Set if the user gave a JSON file as this one part. */
  readonly part?: ProblemPart;
  readonly fields: Fields;
  /** Where in the source each part stood, and what was done to it: "lines 3 to 5, transposed". */
  readonly origins?: Partial<Record<MatrixPart, string>>;
  /** The titles and notes that were passed over. */
  readonly skipped?: readonly string[];
  readonly warnings?: readonly string[];
  /** Set if this reading is as likely as the one before it: the error for when both fit. */
  readonly rivalry?: Error;
  /** Throws unless the other parts bear this reading out. */
  readonly confirm?: (all: Fields) => void;
}
