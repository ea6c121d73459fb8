// Recognises the kinds of statement that set no value: commands, calls and sentences.
import { CLOSERS, CONTROL, leadingName, outermost, type ScriptToken } from "./statements.ts";

/** Commands that print, plot, save, import or measure, and so change no variable. */
const READ_ONLY = new RegExp(
  `^(?:${[
    "clc|beep|close|pause|format|more|tic|toc|end\\w*|pass|rng|warning|pkg|diary|whos?",
    "import|from|using|library|require|options|set\\.seed|np\\.set_printoptions|np\\.random\\.seed|pd\\.set_option",
    "disp|display|fprintf|printf|puts|print|println|pprint|Print|cat|message|show|str|summary|assert|stopifnot",
    "size|length|numel|dim|len|nrow|ncol|Dimensions|save|writematrix|dlmwrite|csvwrite|write\\.csv|np\\.savetxt|np\\.save",
    "figure|clf|drawnow|shg|box|axis|colormap|hold|grid|plot|bar|imagesc|colorbar|heatmap|title|legend|[xy]label|plt\\.\\w+",
  ].join("|")})$`,
);

/** Whether a bracket opens on two or more numbers, as a matrix does. */
export const holdsList = (tokens: readonly ScriptToken[]): boolean =>
  tokens.some(
    ({ text }, at) =>
      CLOSERS.has(text) &&
      (text !== "(" || tokens[at - 1]?.kind !== "name" || tokens[at - 1].text === "c") &&
      tokens.slice(at + 1, at + 7).filter(({ kind }) => kind === "number").length > 1,
  );

export function isReadOnlyCommand(tokens: readonly ScriptToken[]): boolean {
  const { name, length } = leadingName(tokens[0].text === "@" ? tokens.slice(1) : tokens);
  if (!READ_ONLY.test(name)) return false;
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

/** Whether it is one expression, and not two that lost the "=" or the line break between them. */
export const isOneExpression = (tokens: readonly ScriptToken[]): boolean =>
  outermost(tokens).every(
    ({ kind, text, spaced }, at, words) =>
      at === 0 ||
      !(kind !== "sign" || (CLOSERS.has(text) && spaced)) ||
      (words[at - 1].kind === "sign" && !/^[)\]}']$/.test(words[at - 1].text)),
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
