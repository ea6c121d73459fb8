// Reads the matrices in a script of MATLAB, Octave, Python, R, Julia or Mathematica. The script is
// never executed. A small interpreter evaluates literals, cell-by-cell arithmetic and the functions
// that build a matrix, as constant propagation in a compiler does: each variable has a value or is
// unknown. A statement that is not understood makes unknown the variables that it may change, and a
// part of the problem that is unknown is refused.
//
// dialects.ts gives the tokens, statements.ts groups them, and control.ts sorts the statements into
// functions and blocks. interpreter.ts goes through those of the main program, and asks effects.ts
// what each may change.
import { INVISIBLE, toAscii } from "../../cells/digits.ts";
import type { Contents, Text } from "../../syntax/contents.ts";
import { hasScriptExtension } from "./dialects.ts";
import { Interpreter } from "./interpreter.ts";

const OPENING = String.raw`(?:[^\n,;\t]{0,60}?(?:[[{]|[\w*/-]\())|\(\s?[-\d.(]`;
const ASSIGNS_MATRIX = new RegExp(
  String.raw`(?:^|[;,] ?)[ \t]*(?:\w+ )?[\p{L}_][\p{L}\p{N}_.^+⁺⁻-]{0,60} *(?::?=|<-)\s{0,80}(?:${OPENING})`,
  "mu",
);
const STARTS_WITH_MATRIX =
  /^(?:-|[\d.e-]{1,30} ?\.?\* ?)?(?:[\w.]{1,30}[([]\s?){0,3}(?:\[|\{\s*[-\d.{]|\(\(|\([-\d.]+,? [-\d.]|(?<=\bc\())/;
const ASSIGNS_NUMBERS = /^\p{L}\S* *(?:=|<-) *[-\d.][-\d., e]*;?$/u;

/** R's "[1] 0.36" and "[,1]", and a heading in brackets, start a table and not a list. */
const STARTS_AS_TABLE = /^\[(?:,\d+|1,)\]|^\[1\] +[-\d.]|^\[\p{L}[^\]\n]*\][,;\t]/u;

export function isScript(given: Text): boolean {
  const code = toAscii(given.text.replace(INVISIBLE, ""))
    .replace(/(?<=^|[,;\t])"(?:[^"]|"")*"(?=[,;\t]|$)/gm, "")
    .replace(/^[ \t]*(?:[%#]|\/\/|\(\*).*/gm, "")
    .trim();
  const lines = code
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  const isColumnOfIntervals =
    given.isVector &&
    lines.length > 1 &&
    lines.every((line) => /^\[[^[\]]*\]$|^[^[\]=]*$/.test(line));
  if (STARTS_AS_TABLE.test(code) || isColumnOfIntervals) return false;
  if (hasScriptExtension(given) && /[=[({]|<-/.test(code)) return true;
  return (
    ASSIGNS_MATRIX.test(code) ||
    STARTS_WITH_MATRIX.test(code) ||
    (lines.length > 0 && lines.every((line) => ASSIGNS_NUMBERS.test(line)))
  );
}

export function readScript(text: Text): Contents {
  const interpreter = new Interpreter(text);
  // A loop that prints each row leaves out the outer brackets.
  const lines = text.text.trim().split("\n");
  const areRows = lines.length > 1 && lines.every((line) => /^\[[^[\];%#]*\],? *$/.test(line));
  interpreter.run(areRows ? { ...text, text: `[${text.text}]` } : text);
  return interpreter.finish();
}
