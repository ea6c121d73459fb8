// Classifies the statements that are not evaluated, by whether they may change a variable.
import type { Language } from "./dialects.ts";
import { CLOSERS, CONTROL, type ScriptToken, textOf } from "./statements.ts";

/** Commands that print, plot, save, import or measure, and so change no variable. */
const READ_ONLY = new RegExp(
  `^(?:${[
    "clc|close|pause|format|more|tic|toc|end|endif|endfor|endwhile|endfunction|pass|rng|warning|pkg|diary|whos?",
    "import|from|using|library|require|options|set\\.seed|np\\.set_printoptions|np\\.random\\.seed|pd\\.set_option",
    "disp|display|fprintf|printf|puts|print|println|pprint|Print|cat|message|show|str|summary|assert|stopifnot",
    "size|length|numel|dim|len|nrow|ncol|Dimensions|save|writematrix|dlmwrite|csvwrite|write\\.csv|np\\.savetxt|np\\.save",
    "figure|hold|grid|plot|bar|imagesc|colorbar|heatmap|title|legend|[xy]label|plt\\.\\w+",
  ].join("|")})$`,
);

/** These change their arguments or load values, even from inside another statement. */
const MUTATING =
  /^(?:sort|reverse|shuffle|append|extend|insert|pop|remove|fill|fill_diagonal|resize|put|itemset|out|inplace|load|eval|exec|evalin|assign|assignin)$/;

/** The dotted name that the tokens start with. */
export function leadingName(tokens: readonly ScriptToken[]): { name: string; length: number } {
  let length = tokens[0]?.kind === "name" ? 1 : 0;
  while (
    length > 0 &&
    /^[.$]$/.test(tokens[length]?.text ?? "") &&
    tokens[length + 1]?.kind === "name"
  )
    length += 2;
  return { name: textOf(tokens.slice(0, length)), length };
}

/** Whether an expression could change a variable as a side effect. */
export const mayMutate = (tokens: readonly ScriptToken[], language: Language): boolean =>
  tokens.some(({ kind, text }, at) => {
    const next = tokens[at + 1]?.text;
    if (kind !== "name") return kind === "sign" && /^(<?<-|->|:=)$/.test(text);
    if (next === "!" && tokens[at + 2]?.text === "(") return true;
    // MATLAB's and R's functions work on copies.
    const isSafe = ["matlab", "r"].includes(language) && !/^(load|eval|assign)/.test(text);
    return MUTATING.test(text) && (next === "(" || next === "=") && !isSafe;
  });

/** Whether a bracket opens on two or more numbers, as a matrix does. */
export const holdsList = (tokens: readonly ScriptToken[]): boolean =>
  tokens.some(
    ({ text }, at) =>
      CLOSERS.has(text) &&
      (text !== "(" || tokens[at - 1]?.kind !== "name" || tokens[at - 1].text === "c") &&
      tokens.slice(at + 1, at + 7).filter(({ kind }) => kind === "number").length > 1,
  );

export function isReadOnlyCommand(tokens: readonly ScriptToken[], language: Language): boolean {
  const { name, length } = leadingName(tokens[0].text === "@" ? tokens.slice(1) : tokens);
  if (!READ_ONLY.test(name) || mayMutate(tokens, language)) return false;
  const rest = tokens.slice(length);
  // Without brackets its arguments are words, and with them nothing may follow: a lost line break
  // must not hide the next statement.
  if (rest[0]?.text !== "(") return !holdsList(rest);
  let depth = 0;
  return rest.every(({ text }, at) => {
    depth += Number(text === "(") - Number(text === ")");
    return depth > 0 || at === rest.length - 1;
  });
}

/** Whether the statement calls a function that is assumed to leave its arguments unchanged. */
export const isPlainCall = (tokens: readonly ScriptToken[]): boolean =>
  tokens[1]?.text === "(" &&
  tokens[tokens.length - 1].text === ")" &&
  !/^(?:run|source|include|attach|clear|clearvars|rm|del|global|uiimport|importdata|Get|Set)$/.test(
    tokens[0].text,
  );

/** Whether the tokens are a sentence, as when an example is copied along with its text. */
export const isProse = (tokens: readonly ScriptToken[]): boolean =>
  tokens.length > 1 &&
  tokens[0].kind === "name" &&
  !CONTROL.test(tokens[0].text) &&
  (tokens[1].spaced || tokens[1].text === ":") &&
  !/^(load|run|source|include|clear|clearvars|del|global)$/.test(tokens[0].text) &&
  !holdsList(tokens) &&
  tokens.every(
    ({ kind, text }) => kind === "name" || kind === "number" || /^[-.,:()']$/.test(text),
  ) &&
  tokens.filter(({ kind }) => kind === "number").length <=
    tokens.filter(({ kind }) => kind === "name").length;
