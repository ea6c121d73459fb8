// Reads a passage of a paper: its matrices, its objective and its system, among prose. It does not
// run TeX or expand macros. It knows the matrix and table environments of LaTeX and amsmath, and
// works in four passes:
//
// 1. lexer.ts makes tokens, and drops the commands that only format.
// 2. items.ts groups the tokens into numbers, symbols, signs and matrices.
// 3. formulas.ts splits the items into formulas.
// 4. Each formula is tried as an objective (objective.ts), a system (system.ts) and a definition
//    (definitions.ts).
//
// Any other formula could still change the problem, so left-out.ts refuses it or warns of it if it
// holds data.
import type { Fields } from "../../fields/problem-parts.ts";
import type { Contents, FoundMatrix, Text } from "../../syntax/contents.ts";
import { asFoundMatrix } from "../../syntax/matrix.ts";
import { hasScriptExtension } from "../script/dialects.ts";
import { Definitions, readDefinition } from "./definitions.ts";
import { formulasOf } from "./formulas.ts";
import { itemsOf } from "./items.ts";
import { checkFormulas, checkProse } from "./left-out.ts";
import { ObjectiveReader } from "./objective.ts";
import { findOtherOperators } from "./other-operators.ts";
import { readSystem } from "./system.ts";

/** A label in a CSV file may hold anything, so quoted cells and comments are ignored here. */
export function isLatex(given: Text): boolean {
  if (hasScriptExtension(given)) return false;
  const text = given.text
    .replace(/(?<=^|[,;\t])"(?:[^"]|"")*"/gm, "")
    .replace(/^[ \t]*[%#].*/gm, "");
  if (/\\begin\s*\{|\\(?:border|p)?matrix\s*\{|\\left\s?[[(]/.test(text)) return true;
  if (/(?:\$|\\[[(])[^$=]{0,40}=|[\w}]\^\{?(?:[T+-]\}|T|\\top\}?) *=|[\])]\^[{\\]/.test(text))
    return true;
  return (/∘|\b(?:x o [A-Z]|[A-Z] o x)\b/.test(text) && text.includes("=")) || isBareRows(text);
}

/** Whether the text is the body of a table, copied without its \begin and \end. */
function isBareRows(text: string): boolean {
  const lines = text.split("\n").filter((line) => /\d/.test(line));
  return (
    !/\\begin|=/.test(text) &&
    2 * lines.filter((line) => line.includes("\\\\")).length >= Math.max(lines.length, 1)
  );
}

export function readLatex(given: Text): Contents {
  const { source } = given;
  const text = isBareRows(given.text)
    ? `\\begin{tabular}{c}${given.text}\n\\end{tabular}`
    : given.text;
  const items = itemsOf({ ...given, text });
  const known = new Definitions();
  const objective = new ObjectiveReader(known);
  const formulas = formulasOf(items);
  const operators = findOtherOperators(given, formulas);
  const leftOut = formulas.filter(
    (formula) =>
      !objective.read(formula) && !readSystem(formula, known) && !readDefinition(formula, known),
  );
  const warnings = [
    ...checkFormulas(source, leftOut, known),
    ...checkProse(source, items, known),
    ...operators.warnings,
  ];
  if (objective.hasNoSense) warnings.push(`${source}: its objective says neither min nor max.`);
  const matrices = known.all.map((definition): FoundMatrix => {
    const matrix = asFoundMatrix(
      source,
      objective.completed(definition),
      known.titleOf(definition),
    );
    return { ...matrix, isMinor: matrix.isMinor || definition.isUsed };
  });
  const unresolved = [...operators.unresolved, ...objective.unresolved];
  return { matrices, settings: known.settings as Fields, unresolved, warnings };
}
