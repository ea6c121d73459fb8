// MATLAB, Octave, Python, R, Julia and Mathematica, as far as they write matrices down.
import { INVISIBLE, toAscii } from "../../cells/digits.ts";
import type { Contents, Text } from "../../syntax/finding.ts";
import { hasScriptExtension } from "./dialects.ts";
import { Workspace } from "./workspace.ts";

const OPENING = String.raw`(?:[^\n,;\t]{0,60}?(?:[[{]|[\w*/-]\())|\(\s?[-\d.(]`;
const ASSIGNS_MATRIX = new RegExp(
  String.raw`(?:^|[;,] ?)[ \t]*(?:\w+ )?[\p{L}_][\p{L}\p{N}_.^+⁺⁻-]{0,60} *(?::?=|<-)\s{0,80}(?:${OPENING})`,
  "mu",
);
const STARTS_WITH_MATRIX =
  /^(?:-|[\d.e-]{1,30} ?\.?\* ?)?(?:[\w.]{1,30}[([]\s?){0,3}(?:\[|\{\s*[-\d.{]|\(\(|\([-\d.]+,? [-\d.]|(?<=\bc\())/;
const ASSIGNS_NUMBERS = /^\p{L}\S* *(?:=|<-) *[-\d.][-\d., e]*;?$/u;

/** R's "[1] 0.36", its "[,1]" and a column of intervals are tables that start with a bracket. */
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
  const workspace = new Workspace(text);
  // A loop that prints each row leaves out the outer brackets.
  const lines = text.text.trim().split("\n");
  const areRows = lines.length > 1 && lines.every((line) => /^\[[^[\];%#]*\],? *$/.test(line));
  workspace.run(areRows ? { ...text, text: `[${text.text}]` } : text);
  return workspace.variables.contents();
}
