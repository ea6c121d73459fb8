// Sorts a script's variables, as they are at its end, into settings and matrices.
import { describeValue, SETTING_NAMES } from "../../../../core/host.ts";
import { keywordOf } from "../../cells/labels.ts";
import { isFunctionSetting, isMeantAs, restatesSense } from "../../fields/function-settings.ts";
import { type Fields, partOfVariable } from "../../fields/problem-parts.ts";
import { isSetting, SETTINGS } from "../../fields/settings.ts";
import type { Contents, FoundMatrix } from "../../syntax/contents.ts";
import { asFoundMatrix, numberIn, onLine } from "../../syntax/matrix.ts";
import { attempt, LineError, listLines, withFileName } from "../../syntax/tokens.ts";
import { isKeyed, isNumbers, numbers } from "./values.ts";
import type { Variable, Variables } from "./variables.ts";

const SETTING_WORDS = [
  "tnorm",
  "relation",
  "transposed",
  ...SETTING_NAMES.filter((name) => !isFunctionSetting(name)),
];

/** A dictionary is a matrix or a list with labels, unless it holds parts or values of other kinds. */
function spread(key: string, variable: Variable): [string, Variable][] {
  const { value, line, isUsed } = variable;
  if (!isKeyed(value)) return [[key, variable]];
  const whole = attempt(() => numbers(value, line));
  const areRows = [...value].every(
    ([field, item]) =>
      !partOfVariable(field) && (isKeyed(item) || (isNumbers(item) && item.rank === 1)),
  );
  if (!(whole instanceof LineError) || partOfVariable(key) || areRows)
    return [[key, { ...variable, value: whole }]];
  return isUsed
    ? []
    : [...value].map(([field, item]) => [`${key}.${field}`, { ...variable, value: item }]);
}

function matrixOf(source: string, key: string, variable: Variable): FoundMatrix[] {
  const { value, line, isLiteral, isUsed, writtenCount } = variable;
  const name = key.startsWith(" ") ? undefined : key;
  const about = { name, line, isDerived: !isLiteral };
  const unknown = (error: LineError, isMinor: boolean): FoundMatrix[] => [
    { ...about, tables: [], error: withFileName(source, error), isMinor, writtenCount },
  ];
  if (value instanceof LineError) return unknown(value, !isLiteral || Boolean(isUsed));
  if (!isNumbers(value)) {
    const isFaulty =
      partOfVariable(key) &&
      (typeof value === "string"
        ? /\d|\.\w/.test(value) && !value.startsWith("#")
        : !Array.isArray(value) || value.length > 0);
    return isFaulty
      ? unknown(new LineError(line, `found text in ${describeValue(key)}, expected numbers`), true)
      : [];
  }
  const matrix = asFoundMatrix(source, value, name);
  const computedAt = isLiteral || value.rows[0][0].row === line ? undefined : line;
  return [
    { ...matrix, ...about, computedAt, isUnassigned: !name, isMinor: matrix.isMinor || isUsed },
  ];
}

/** Whether a list such as [1, 1, 1] is only where some work starts. */
const isConstant = ({ value }: Variable): boolean =>
  isNumbers(value) && new Set(value.rows.flat().map(({ text }) => Number(text))).size === 1;

export function contentsIn(source: string, { byName, former, skippedLines }: Variables): Contents {
  const matrices = former.flatMap(({ name, isRival, ...variable }) =>
    spread(name, variable)
      .flatMap(([key, each]) => matrixOf(source, key, each))
      .map((matrix): FoundMatrix => ({ ...matrix, isLocal: !isRival })),
  );
  const settings: Record<string, unknown> = {};
  const warnings: string[] = [];
  const all = [...byName].flatMap(([key, variable]) =>
    variable.isScratch && !SETTING_WORDS.includes(keywordOf(key)) ? [] : spread(key, variable),
  );
  const [, sense] = all.find(([key]) => keywordOf(key) === "sense") ?? [];
  const started = new Set(former.filter(isConstant).map(({ line, name }) => `${name} ${line}`));
  for (const [key, variable] of all) {
    const { value, line, isComputed } = variable;
    const word = keywordOf(key);
    // A capital C that is computed from the matrices is a product or a comparison, and not costs.
    if (
      key === "C" &&
      isComputed &&
      !(isNumbers(value) && Math.min(value.rows.length, value.rows[0].length) === 1)
    )
      continue;
    // Only text can be one of these settings. Numbers under such a name are the script's own.
    if (isFunctionSetting(word) && typeof value === "string") {
      const text = value.trim();
      if (isMeantAs(word, text) && !restatesSense(text, sense?.value))
        settings[word] = onLine<unknown>(line, () => SETTINGS[word].read(text, { mark: "." }));
      else
        warnings.push(
          `${source}, line ${line + 1}: ${describeValue(text)} was not taken for the ${word}.`,
        );
      continue;
    }
    const setting = SETTING_WORDS.find((each) => each === word);
    // A t-norm that is written as a function is skipped, and the user must then name one.
    if (
      value instanceof LineError &&
      setting &&
      setting !== "tnorm" &&
      !isComputed &&
      !variable.isLiteral
    )
      throw value;
    if (setting && !(value instanceof LineError) && (!isNumbers(value) || value.rank === 0))
      settings[setting] = isNumbers(value) ? numberIn(value.rows[0][0]) : value;
    else if (isSetting(setting) && SETTINGS[setting].takesList && isNumbers(value))
      settings[setting] = value.rows.flat().map(numberIn);
    else if (
      value instanceof LineError &&
      isSetting(setting) &&
      SETTINGS[setting].takesList &&
      !isComputed
    )
      throw value;
    else
      matrices.push(
        ...matrixOf(
          source,
          key,
          started.has(`${key} ${line}`) ? { ...variable, isLiteral: false } : variable,
        ),
      );
  }
  if (skippedLines.length > 0) warnings.push(`${source}: ${listLines(skippedLines)} did not run.`);
  return {
    matrices: matrices.sort((left, right) => (left.line ?? 0) - (right.line ?? 0)),
    settings: settings as Fields,
    warnings,
  };
}
