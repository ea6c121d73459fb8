// The draft holds the objective as one text. Its controls each edit a piece, which may be faulty.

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

/** A ratio's denominator, cut to so many variables, or filled from an earlier one and then with zeros. */
export function fittedObjective(text: string, columns: number, earlier = ""): string {
  const constants = splitRatio(text)?.[1];
  if (constants === undefined) return text;
  const [items, spare] = [denominatorOf(text), denominatorOf(earlier)];
  const fitted = Array.from({ length: columns }, (_, j) => items[j] || spare[j] || "0");
  return joinRatio(fitted.join(" "), constants);
}
