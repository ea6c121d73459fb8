// Reads the text areas of the tabs "Check my x" and "A∘X = B". This is loaded on demand, with the
// reader.

import type { Problem } from "../../core/index.ts";
import { choose } from "../../formats/read/assemble/choose.ts";
import { agreedNames } from "../../formats/read/assemble/merge.ts";
import { readingsOf } from "../../formats/read/assemble/readings.ts";
import type { Reading } from "../../formats/read/fields/problem-parts.ts";
import { assemble, contentsOf, type Loaded } from "../../formats/read/read-files.ts";
import { checkRows } from "../../formats/read/read-matrix-files.ts";

/** A typed x, read as the command reads --x. Throws if it does not fit the problem. */
export const readPoint = (text: string, problem: Problem): Loaded =>
  assemble(
    [
      { source: "the problem", fields: problem },
      { name: "x", part: "x", contents: contentsOf("x", text, "x") },
    ],
    {},
  );

/** A pasted B. Throws if it does not fit the problem's equations. */
export function readOutputs(text: string, { b, names = {} }: Problem): Reading {
  const { matrices, warnings = [] } = contentsOf("B", text);
  if (matrices.length !== 1) throw new Error(`B: found ${matrices.length} matrices, expected one.`);
  const [taken] = choose(
    [readingsOf(matrices[0], "rightSides"), [{ source: "", fields: { b } }]],
    {},
  );
  const { rightSides = [] } = taken.fields;
  if (rightSides.length !== b.length)
    throw new Error(
      `B: found ${rightSides.length} rows, expected ${b.length}, one for each equation.`,
    );
  agreedNames(names, taken.fields.names ?? {}, "B");
  const skipped = taken.skipped?.map((place) => `B: skipped the text in ${place}.`) ?? [];
  return {
    ...taken,
    warnings: [
      ...warnings,
      ...(taken.warnings ?? []),
      ...skipped,
      ...checkRows({ names, rightSides }, taken),
    ],
  };
}
