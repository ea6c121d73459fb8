// The contract of a notation's reader: it takes a `Text`, and returns the `Contents` found in it.

import type { Table } from "../cells/table.ts";
import type { FunctionSetting } from "../fields/function-settings.ts";
import type { Fields } from "../fields/problem-parts.ts";

/** A matrix, vector or number in a file, before it is known which part of the problem it is. */
export interface FoundMatrix {
  /** The name of its variable, worksheet or caption. */
  readonly name?: string;
  /** The words above it, which may pick it. */
  readonly title?: string;
  /** The ways to split it into cells, the likeliest first. Empty if it has an `error`. */
  readonly tables: readonly Table[];
  /** What the file did to it, such as "transposed". */
  readonly steps?: readonly string[];
  /** The line that computed it from other values, if that is not where its numbers stand. */
  readonly computedAt?: number;
  /** The line of its name, in a script. */
  readonly line?: number;
  /** Why its value is not known. This is thrown only if the value may be needed. */
  readonly error?: Error;
  /** How many numbers were written out for it, if its value is not known. */
  readonly writtenCount?: number;
  /** Set for a value that was computed, and has no numbers of its own in the file. */
  readonly isDerived?: boolean;
  /** Set if it is taken only when picked, as a function's own variable or a former value is. */
  readonly isLocal?: boolean;
  /** The table that it is one of several blocks in. */
  readonly partOfTable?: Table;
  /** Set for a single number, or an intermediate value, which may go unused without a warning. */
  readonly isMinor?: boolean;
  /**
   * Set for values in code that are assigned to no name, perhaps because it was lost in copying.
   */
  readonly isUnassigned?: boolean;
}

/** A setting that the text shows not to be the default, without showing what it is. */
export interface UnresolvedSetting {
  readonly field: FunctionSetting;
  readonly line: number;
  /** The message to refuse the file with, if the user does not supply the setting. */
  readonly cause: string;
}

/** A line such as "min Z = 12x1 + 35x2", typed among code or above a table. */
export interface TypedObjective {
  readonly line: number;
  readonly text: string;
  /** Set if it is a sum of numbered variables. It has none for those after the last that it names. */
  readonly costs?: readonly number[];
  readonly sense?: Fields["sense"];
}

export interface Contents {
  readonly matrices: readonly FoundMatrix[];
  /** The t-norm, the sense, and whatever else is not a matrix. */
  readonly settings?: Fields;
  readonly objectives?: readonly TypedObjective[];
  readonly unresolved?: readonly UnresolvedSetting[];
  readonly warnings?: readonly string[];
}

export interface Text {
  readonly source: string;
  /** The text, in which every line ends in "\n" alone. */
  readonly text: string;
  /** The line of the file, from 0, on which this text starts. */
  readonly line: number;
  /** The file's extension, or a fenced block's language, in lower case and with no dot. */
  readonly extension: string;
  /** Whether a vector is expected. Lines such as "0,5" are then one column, and otherwise two. */
  readonly isVector: boolean;
}
