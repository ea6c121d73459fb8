import type { Problem } from "../../core/index.ts";
import { writeRightSide } from "../read/cells/cell-values.ts";
import { type Gapped, NO_TERM } from "../read/fields/missing-cells.ts";
import { compositionOf } from "../read/fields/operator-text.ts";
import { eachSetting, settingCells } from "../read/fields/settings.ts";
import { asText, writeCsv } from "./csv.ts";
import type { PlainProblem } from "./plain-problem.ts";

/** Writes a problem as CSV, in the layout that `readSheet` reads. */
export function writeSheet(problem: PlainProblem): string {
  const { tnorm, aPlus, aMinus, b, relation, c, names } = problem;
  const variables = c.map((_, j) => asText(names.variables?.[j] || `x${j + 1}`));
  const label = (i: number): string => asText(names.equations?.[i] || `equation ${i + 1}`);
  const parameter = tnorm.formula
    ? `'${tnorm.formula}`
    : tnorm.pieces
      ? JSON.stringify(tnorm.pieces)
      : tnorm.parameter;
  const degrees = (row: Gapped[number]): unknown[] => row.map((cell) => cell ?? NO_TERM);
  const sections: Record<keyof Problem, unknown[][]> = {
    tnorm: compositionOf(problem.composition).needsTNorm
      ? [["t-norm", tnorm.family, ...(parameter === undefined ? [] : [parameter])]]
      : [],
    ...eachSetting((name) => {
      const cells = settingCells(name, problem).map((cell) =>
        /^-?\d[\d.]*(e[+-]\d+)?$/.test(cell) ? cell : asText(cell),
      );
      return cells.length > 0 ? [[name, ...cells]] : [];
    }),
    aPlus: [
      [],
      ["A+", ...variables, "b"],
      ...aPlus.map((row, i) => [label(i), ...degrees(row), writeRightSide(b[i], relation[i])]),
      [],
    ],
    aMinus: aMinus
      ? [["A-", ...variables], ...aMinus.map((row, i) => [label(i), ...degrees(row)]), []]
      : [],
    c: [["cost", ...c]],
    // These stand in the rows above.
    b: [],
    relation: [],
    names: [],
    transposed: [],
    // These are no part of a sheet.
    limits: [],
    $schema: [],
  };
  return writeCsv(Object.values(sections).flat());
}
