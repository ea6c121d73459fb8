// A passage of a paper: its matrices, its objective and its system, among prose.
import type { Fields } from "../../fields/problem-parts.ts";
import type { Contents, Finding, Text } from "../../syntax/finding.ts";
import { findingOf } from "../../syntax/matrix.ts";
import { hasScriptExtension } from "../script/dialects.ts";
import { Definitions, readDefinition } from "./definitions.ts";
import { formulasOf } from "./formulas.ts";
import { itemsOf } from "./items.ts";
import { checkFormulas, checkProse } from "./left-out.ts";
import { ObjectiveReader } from "./objective.ts";
import { readSystem } from "./system.ts";
import { needsOf } from "./variants.ts";

/** A name in a CSV may hold anything, so quoted cells don't count, and nor does one odd line. */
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

/** The body of a table, copied without its \begin and \end. */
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
  const variants = needsOf(given, formulas);
  const leftOut = formulas.filter(
    (formula) =>
      !objective.read(formula) && !readSystem(formula, known) && !readDefinition(formula, known),
  );
  const warnings = [
    ...checkFormulas(source, leftOut, known),
    ...checkProse(source, items, known),
    ...variants.warnings,
  ];
  if (objective.hasNoSense) warnings.push(`${source}: its objective says neither min nor max.`);
  const findings = known.all.map((definition): Finding => {
    const finding = findingOf(source, objective.completed(definition), known.titleOf(definition));
    return { ...finding, isMinor: finding.isMinor || definition.isUsed };
  });
  const needs = [...variants.needs, ...objective.needs];
  return { findings, settings: known.settings as Fields, needs, warnings };
}
