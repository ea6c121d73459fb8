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

/** A ratio's denominator, cut or filled with zeros to so many variables. */
export function fittedObjective(text: string, columns: number): string {
  const [denominator, constants = ""] = splitRatio(text) ?? [];
  if (denominator === undefined) return text;
  const list = denominator.trim();
  const items = list.split(/[\s;]/.test(list) ? /\s*;\s*|,?\s+/ : ",");
  return joinRatio(Array.from({ length: columns }, (_, j) => items[j] || "0").join(" "), constants);
}
