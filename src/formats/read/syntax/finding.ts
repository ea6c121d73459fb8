// What every notation makes of a file: the matrices in it, under the names that it gives them.

import type { Table } from "../cells/table.ts";
import type { VariantName } from "../fields/mentions.ts";
import type { Fields } from "../fields/problem-parts.ts";

export interface Finding {
  readonly name?: string;
  /** The ways to cut it into cells, the likeliest first. Empty if it has a `flaw`. */
  readonly tables: readonly Table[];
  /** What the file did to it, such as "transposed". */
  readonly steps?: readonly string[];
  /** The line that made it from other values, if that is not where its numbers stand. */
  readonly madeAt?: number;
  /** Why its value is not known. That is an error only if it is needed. */
  readonly flaw?: Error;
  /** A number, a flawed value, or a step toward another: it counts only under a part's name. */
  readonly isMinor?: boolean;
  /** Values in code or in a transcript that have no name, perhaps because it was lost. */
  readonly isStray?: boolean;
}

/** A field that the text shows not to be the default, and that must be given some other way. */
export interface NeededField {
  readonly field: VariantName;
  readonly line: number;
  /** The refusal, if it is not given. */
  readonly cause: string;
}

export interface Contents {
  readonly findings: readonly Finding[];
  /** The t-norm, the sense, and whatever else is not a matrix. */
  readonly settings?: Fields;
  readonly needs?: readonly NeededField[];
  readonly warnings?: readonly string[];
}

export interface Text {
  readonly source: string;
  /** Its lines end in "\n" alone. */
  readonly text: string;
  /** The line of the file, from 0, on which this text starts. */
  readonly line: number;
  /** In lower case, with no dot. A fenced block's language serves as one. */
  readonly extension: string;
  /** In a vector, lines such as "0,5" are one column with decimal commas. In a matrix they are two. */
  readonly isVector: boolean;
}
