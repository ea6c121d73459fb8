// Groups a passage's tokens into items: numbers, symbols with their indices, signs and whole
// matrices. Prose and layout become breaks between them.
import { areLabels, eachWord, isNumeric, isValue } from "../../cells/labels.ts";
import { type Cell, type Row, tableOf } from "../../cells/table.ts";
import type { Text } from "../../syntax/contents.ts";
import type { MatrixValue } from "../../syntax/matrix.ts";
import { LineError, type Token } from "../../syntax/tokens.ts";
import { FRACTION, rowsOf, textOf } from "./cells.ts";
import { environmentOf, TexCursor, type TexToken, texTokens } from "./lexer.ts";

/**
 * A "hardBreak" always ends a formula. A "softBreak" ends it unless an operator stands beside it.
 */
type Kind = "number" | "symbol" | "array" | "hardBreak" | "softBreak";

export interface Item extends Token<Kind> {
  /** A symbol's subscript: the 2 of x_2. */
  readonly index?: string;
  readonly matrix?: MatrixValue;
  /** The name that a table's caption gives it. */
  caption?: string;
  readonly isProse?: boolean;
}

/** The many spellings of each sign. */
const SIGNS = new Map([
  ...eachWord(":= \\coloneqq \\triangleq", "="),
  ...eachWord("<= ≤ ⩽ \\le \\leq \\leqslant \\leqq \\preceq ⊆ \\subseteq", "<="),
  ...eachWord(">= ≥ ⩾ \\ge \\geq \\geqslant \\geqq \\succeq ⊇ \\supseteq", ">="),
  ...eachWord("× · \\times \\cdot \\ast", "*"),
  ...eachWord("∘ ⊙ ⊗ \\circ \\odot \\otimes \\bullet \\varphi \\phi \\diamond \\square", "∘"),
  ...eachWord("\\boxtimes \\boxdot \\circledast", "∘"),
  ...eachWord("\\to \\rightarrow \\longrightarrow", "→"),
  ...eachWord("\\vee \\lor", "∨"),
  ...eachWord("\\in", "∈"),
  ...eachWord("\\neg \\lnot \\bar \\overline", "¬"),
  ...eachWord("' ′ ᵀ", "^T"),
  ...eachWord("\\{ \\lbrace \\langle", "("),
  ...eachWord("\\} \\rbrace \\rangle", ")"),
  ...eachWord("\\lbrack", "["),
  ...eachWord("\\rbrack", "]"),
]);

const ARRAY = /matrix$|^(?:nice)?(?:array|tabular[xy]?|tabu|longtable|tblr)$/i;
const MATH = /^(?:equation|align|alignat|flalign|eqnarray|gather|multline|displaymath|math)$/;
const LAYOUT = /^(?:&|\\q?quad|\\newline|\\par|\\item)$/;
const TRANSPOSE = /(?:T|t|tr|\\top|\\intercal|\\prime|')$/;
const SENSE =
  /^\\?(?:(min)(?:imi[sz]\w{1,2}|imieren?)?|(max)(?:imi[sz]\w{1,2}|imieren?)?)$|(最小化|کمینه|^миними)|(最大化|بیشینه|^максими)/i;
const CONNECTIVE = /^(?:and|where|with|subject|to|st|such|that|for|let|if)$/i;

export function itemsOf(text: Text): Item[] {
  return new Scanner(text).scan();
}

class Scanner extends TexCursor {
  private readonly source: string;
  private readonly items: Item[] = [];
  private isMath = false;
  /** The last "$" or "$$" that was met. */
  private opener = "";
  /** The number of open `array` environments that lay out formulas instead of holding a matrix. */
  private layouts = 0;
  /** For each open brace, whether the text outside it is mathematics. */
  private readonly modes: boolean[] = [];
  /** The enclosing `table` environment: its first item, and the formulas in its caption. */
  private float: { from: number; names: string[] } = { from: 0, names: [] };

  constructor(text: Text) {
    super(texTokens(text));
    this.source = text.source;
  }

  scan(): Item[] {
    while (this.peek()) this.item(this.next("more"));
    return this.items;
  }

  private add(token: TexToken, kind: Item["kind"], text = token.text, more?: Partial<Item>): void {
    this.items.push({ ...token, kind, text, isProse: !this.isMath, ...more });
  }

  private item(token: TexToken): void {
    const { kind, text } = token;
    const previous = this.tokens[this.at - 2];
    if (!this.isMath && previous && previous.line < token.line) this.add(token, "softBreak");
    if (kind === "begin") this.environment(token);
    else if (kind === "end") this.leave(token);
    else if (kind === "number") this.add(token, "number", text.replace(/\{[.,]\}/, "."));
    else if (kind === "word" || SENSE.test(text)) this.word(token);
    else if (kind === "row" || kind === "paragraph" || LAYOUT.test(text))
      this.add(token, "softBreak");
    else if (/^(?:\$|\\[()[\]])$/.test(text)) {
      if (text === "$" && !this.peek()?.spaced && !(this.isMath && this.opener === "$"))
        this.opener = this.take("$") ? "$$" : "$";
      this.isMath = text === "$" ? !this.isMath : /[([]/.test(text);
      this.add(token, "softBreak");
    } else if (text === "{") this.modes.push(this.isMath);
    else if (text === "}") this.isMath = this.modes.pop() ?? this.isMath;
    else if (/^\\(?:text|textrm|textnormal|mbox|intertext)$/.test(text) && this.take("{")) {
      this.modes.push(this.isMath);
      this.isMath = false;
    } else if (text === "\\left" || text === "\\right") this.delimiter(text);
    else if (text === "^" || text === "_") this.script(token);
    else if (FRACTION.test(text)) this.fraction(token);
    else if (text === "\\caption") this.caption();
    else if (/^\\(?:border|p)?matrix$/.test(text)) this.array(token, this.argument());
    else if (/^(?:[.:!?]|\\mid)$/.test(text) || (text === "-" && !this.isMath && this.take("-")))
      this.add(token, "hardBreak");
    else if (/^[⁺⁻]$/.test(text)) this.superscript(token, text === "⁺" ? "+" : "-");
    else this.add(token, "sign", SIGNS.get(text));
  }

  /** Handles \left and \right. A brace beside an environment groups lines, and is no bracket. */
  private delimiter(side: string): void {
    const neighbour =
      side === "\\left"
        ? this.tokens.slice(this.at + 1, this.at + 3).find(({ text }) => text !== "{")
        : this.tokens[this.at - 2];
    const isLayout =
      this.sees("\\{", "\\}", "\\lbrace", "\\rbrace") && /begin|end/.test(neighbour?.kind ?? "");
    if (isLayout || this.sees(".")) this.at++;
  }

  private word(token: TexToken): void {
    const { text } = token;
    const [found, least, , lessened] = SENSE.exec(text) ?? [];
    // In prose, "max-min" names a composition.
    const isJoined =
      !this.isMath &&
      [this.peek(), this.tokens[this.at - 2]].some((other) => other?.text === "-" && !other.spaced);
    const sense = found && !isJoined && (least || lessened ? "min" : "max");
    const isNamed = this.sees("=", "^", "_", ":=");
    const mayListCosts = !this.isMath && /^costs?$/i.test(text) && this.peek(1)?.kind === "number";
    // A superscript T becomes a plain one when text is copied.
    const isTranspose =
      text === "T" && !token.spaced && /^[)\]]$/.test(this.tokens[this.at - 2]?.text ?? "");
    if (sense) this.add(token, "sign", sense);
    else if (isTranspose) this.add(token, "sign", "^T");
    else if (mayListCosts && this.take(":")) {
      this.add(token, "symbol");
      this.add(token, "sign", "=");
    } else if (this.isMath && /^(?:[A-Zc]x|x[A-Z])$/.test(text))
      for (const letter of text) this.add(token, "symbol", letter);
    else if (CONNECTIVE.test(text) || (text.length > 1 && !this.isMath && !isNamed))
      this.add(token, "hardBreak");
    else this.add(token, "symbol");
  }

  private script(token: TexToken): void {
    const text = textOf(this.argument()).replaceAll(" ", "");
    const last = this.items.at(-1);
    if (token.text === "^") this.superscript(token, text);
    else if (/×/.test(text) || /^(?:∘|min|max)$/.test(last?.text ?? "")) return;
    else if (last?.kind !== "symbol") this.add(token, "sign", `_${text}`);
    else if (/^(?:[+-]|plus|minus|pos|neg)$/.test(text))
      this.items.push({ ...(this.items.pop() as Item), text: last.text + text });
    else this.items.push({ ...(this.items.pop() as Item), index: text });
  }

  private superscript(token: TexToken, given: string): void {
    const last = this.items.at(-1);
    const text = /^\\(?:ast|star)$/.test(given) ? "*" : given.replace(TRANSPOSE, "");
    if (last?.kind === "symbol" && /^(?:[+*-]|\(\d\))$/.test(text))
      this.items.push({ ...(this.items.pop() as Item), text: last.text + text });
    else if (text === "\\circ") this.add(token, "sign", "∘");
    else if (text) this.add(token, "sign", `^${text}`, { written: `^${text}` });
    if (TRANSPOSE.test(given) && !/^\\(?:ast)$/.test(given)) this.add(token, "sign", "^T");
  }

  private fraction(token: TexToken): void {
    const [above, below] = [this.argument(), this.argument()].map(textOf);
    const isPlain = /^-?[\d.]+$/.test(above) && /^[\d.]+$/.test(below);
    this.add(token, isPlain ? "number" : "sign", isPlain ? `${above}/${below}` : token.text);
  }

  private caption(): void {
    this.skipOption();
    const tokens = this.argument();
    const formulas = textOf(
      tokens.map((token) =>
        token.text === "$" ? { ...token, kind: "word", text: "|", written: "|" } : token,
      ),
    );
    this.float.names = formulas.split("|").filter((_, at) => at % 2 === 1);
  }

  private environment(token: TexToken): void {
    const name = environmentOf(token);
    if (!ARRAY.test(name)) {
      this.isMath ||= MATH.test(name);
      if (name === "table") this.float = { from: this.items.length, names: [] };
      if (!this.isMath) this.skipOption();
      if (/^(?:alignat|alignedat|minipage|adjustbox)$/.test(name)) this.argument();
      this.add(token, "softBreak");
      return;
    }
    this.skipOption();
    // Skip the width and the column specification. They have letters, which a first cell lacks.
    const argumentCount = /matrix$/i.test(name) ? 0 : /\*\}|tabular[xy]/.test(token.text) ? 2 : 1;
    for (let count = argumentCount; count > 0 && this.sees("{"); count--) {
      const from = this.at;
      if (!this.argument().some(({ kind }) => kind === "word" || kind === "command"))
        this.at = from;
      this.skipOption();
    }
    const from = this.at;
    while (this.peek() && this.peek()?.kind !== "begin" && this.peek()?.kind !== "end") this.at++;
    const body = this.tokens.slice(from, this.at);
    const end = this.next(`\\end{${name}}`);
    const holdsFormulas =
      name === "array" &&
      body.some(({ kind }) => kind === "word") &&
      body.some(({ text }) => text === "=" || SIGNS.get(text) === "∘" || SENSE.test(text));
    if (end.kind === "begin" && /matrix$/i.test(name) && body.some(({ kind }) => kind === "number"))
      throw new LineError(end.line, `found ${end.text} inside a matrix, expected \\end{${name}}`);
    if (end.kind === "begin" || holdsFormulas) {
      this.at = from;
      this.layouts++;
      this.add(token, "softBreak");
    } else if (environmentOf(end) !== name)
      throw new LineError(end.line, `found ${end.text}, expected \\end{${name}}`);
    else this.array(token, body);
  }

  private leave(token: TexToken): void {
    const name = environmentOf(token);
    if (ARRAY.test(name) && this.layouts-- === 0)
      throw new LineError(token.line, `found ${token.text} with no \\begin before it`);
    if (MATH.test(name)) this.isMath = false;
    if (name === "table") {
      const arrays = this.items.slice(this.float.from).filter(({ kind }) => kind === "array");
      if (arrays.length === 1 && this.float.names.length === 1)
        arrays[0].caption = this.float.names[0];
      this.float = { from: this.items.length, names: [] };
    }
    this.add(token, "softBreak");
  }

  private array(token: TexToken, body: readonly TexToken[]): void {
    const isTable = /tab|tblr/i.test(token.text);
    const rows = rowsOf(body);
    const texts = rows.flat().map(({ text }) => text);
    const hasValue = (cell: Cell): boolean =>
      isNumeric(cell) || /^\W*\d[^x]*$/.test(cell.text) || (isTable && isValue(cell));
    // An array without numbers is the column of unknowns, their negations, or a matrix of symbols.
    if (!rows.some((row) => row.some(hasValue))) {
      const isNegation = (text: string): boolean =>
        /^(?:1 ?- ?|\\(?:bar|overline|neg) ?)x|dots$/.test(text);
      if (texts.length > 0 && texts.every(isNegation)) this.add(token, "sign", "¬");
      const symbol = texts.some((text) => /x ?_/.test(text)) ? "x" : "…";
      this.add(token, isTable ? "hardBreak" : "symbol", symbol);
      return;
    }
    const mayHoldLabels =
      isTable ||
      rows[0][0].text === "" ||
      areLabels(rows[0]) ||
      (/array/.test(token.text) &&
        !this.items.at(-1)?.text.match(/^[[(]$/) &&
        areLabels(rows.map(([first]) => first)));
    const matrix: MatrixValue = { rows: this.trimmed(rows, mayHoldLabels), rank: 2, mayHoldLabels };
    if (isTable) this.add(token, "softBreak");
    this.add(token, "array", token.text, { matrix });
    if (isTable) this.add(this.tokens[this.at - 1], "softBreak");
  }

  /** Drops empty columns, which only add space, unless that would drop a word from a matrix. */
  private trimmed(rows: readonly Row[], mayHoldLabels: boolean): readonly Row[] {
    const table = tableOf({ source: this.source, kind: "lines" }, rows);
    return !mayHoldLabels && table.notes?.length ? rows : table.rows;
  }
}
