// Finds the name of a part in the title above a matrix.
import { partOfVariable } from "./problem-parts.ts";

/** "### A⁺", "**b**" or "Matrix $A^-$:" on the line above a table names it. */
export function nameIn(line: string): string | undefined {
  const words = line
    .slice(0, 200)
    .replace(/[#*`$:{}()=,.]/g, " ")
    .replace(/\^ +/g, "^")
    .trim()
    .split(/\s+/);
  const names = words.filter(
    (word, at) =>
      partOfVariable(word) &&
      word !== "a" &&
      !/^am$/i.test(word) &&
      (word !== "A" || at === words.length - 1),
  );
  const isPlain =
    words.length <= 4 && !/[Tt]ranspos|\^T|[Cc]omplement|[Ii]nverse/.test(words.join(" "));
  return isPlain && new Set(names.map(partOfVariable)).size === 1 ? names[0] : undefined;
}
