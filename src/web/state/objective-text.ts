// The draft holds the objective as one text, such as "max c*x" or "ratio 1 2 constants 0 1". Each
// control edits a piece of it. These functions split and join it even while a piece is invalid.

export const splitObjective = (text: string): [combine: string, term: string] => {
  const [, combine = "sum", term = text] = /^(\w+) (.*)$/s.exec(text) ?? [];
  return [combine, term];
};

export function splitRatio(text: string): [denominator: string, constants: string] | undefined {
  const found = /^ratio (.*) constants (.*)$/s.exec(text);
  return found ? [found[1], found[2]] : undefined;
}

export const joinRatio = (denominator: string, constants: string): string =>
  `ratio ${denominator} constants ${constants}`;

function denominatorOf(text: string): string[] {
  const list = splitRatio(text)?.[0].trim() ?? "";
  return list.split(/[\s;]/.test(list) ? /\s*;\s*|,?\s+/ : ",");
}

/**
 * Cuts a ratio's denominator to `columns` entries, or fills it up from `earlier` and then with
 * zeros.
 */
export function resizedObjective(text: string, columns: number, earlier = ""): string {
  const constants = splitRatio(text)?.[1];
  if (constants === undefined) return text;
  const [items, spare] = [denominatorOf(text), denominatorOf(earlier)];
  const fitted = Array.from({ length: columns }, (_, j) => items[j] || spare[j] || "0");
  return joinRatio(fitted.join(" "), constants);
}
