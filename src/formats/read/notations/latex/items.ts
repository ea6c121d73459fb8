// A LaTeX passage as numbers, symbols, matrices and signs, with breaks where prose or layout stood.
import { areLabels, isNumeric, isValue } from "../../cells/labels.ts";
import { type Cell, type Row, tableOf } from "../../cells/table.ts";
import type { Text } from "../../syntax/finding.ts";
import type { MatrixValue } from "../../syntax/matrix.ts";
import { LineError, type Token } from "../../syntax/tokens.ts";
import { rowsOf, textOf } from "./cells.ts";
import { environmentOf, TexCursor, type TexToken, texTokens } from "./lexer.ts";

/** A formula never goes on past a "stop". It goes on past a "gap" if a sign stands beside that. */
type Kind = "number" | "symbol" | "array" | "stop" | "gap";

export interface Item extends Token<Kind> {
  /** Of a symbol: the 2 of x_2. */
  readonly index?: string;
  readonly matrix?: MatrixValue;
  /** Of a table: what its caption calls it. */
  caption?: string;
  readonly isProse?: boolean;
}

const signs = (sign: string, names: string): [string, string][] =>
  names.split(" ").map((name) => [name, sign]);

const SIGNS = new Map([
  ...signs("=", ":= \\coloneqq \\triangleq"),
  ...signs("<=", "<= ≤ ⩽ \\le \\leq \\leqslant \\leqq \\preceq ⊆ \\subseteq"),
  ...signs(">=", ">= ≥ ⩾ \\ge \\geq \\geqslant \\geqq \\succeq ⊇ \\supseteq"),
  ...signs("*", "× · \\times \\cdot \\ast"),
  ...signs(
    "∘",
    "∘ ⊙ ⊗ \\circ \\odot \\otimes \\bullet \\varphi \\phi \\diamond \\square \\boxtimes \\boxdot \\circledast",
  ),
  ...signs("→", "\\to \\rightarrow \\longrightarrow"),
  ...signs("∨", "\\vee \\lor"),
  ...signs("∈", "\\in"),
  ...signs("¬", "\\neg \\lnot \\bar \\overline"),
  ...signs("^T", "' ′ ᵀ"),
  ...signs("(", "\\{ \\lbrace \\langle"),
  ...signs(")", "\\} \\rbrace \\rangle"),
  ...signs("[", "\\lbrack"),
  ...signs("]", "\\rbrack"),
]);

const ARRAY = /matrix$|^(?:nice)?(?:array|tabular[xy]?|tabu|longtable|tblr)$/i;
const MATH = /^(?:equation|align|alignat|flalign|eqnarray|gather|multline|displaymath|math)$/;
const GAP = /^(?:&|\\q?quad|\\newline|\\par|\\item)$/;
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
  /** How many open arrays only arrange formulas. */
  private layouts = 0;
  /** For each open brace, whether the text outside it is mathematics. */
  private readonly modes: boolean[] = [];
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
    if (!this.isMath && previous && previous.line < token.line) this.add(token, "gap");
    if (kind === "begin") this.environment(token);
    else if (kind === "end") this.leave(token);
    else if (kind === "number") this.add(token, "number", text.replace(/\{[.,]\}/, "."));
    else if (kind === "word" || SENSE.test(text)) this.word(token);
    else if (kind === "row" || kind === "paragraph" || GAP.test(text)) this.add(token, "gap");
    else if (/^(?:\$|\\[()[\]])$/.test(text)) {
      if (text === "$" && !this.peek()?.spaced && !(this.isMath && this.opener === "$"))
        this.opener = this.take("$") ? "$$" : "$";
      this.isMath = text === "$" ? !this.isMath : /[([]/.test(text);
      this.add(token, "gap");
    } else if (text === "{") this.modes.push(this.isMath);
    else if (text === "}") this.isMath = this.modes.pop() ?? this.isMath;
    else if (/^\\(?:text|textrm|textnormal|mbox|intertext)$/.test(text) && this.take("{")) {
      this.modes.push(this.isMath);
      this.isMath = false;
    } else if (text === "\\left" || text === "\\right") this.delimiter(text);
    else if (text === "^" || text === "_") this.script(token);
    else if (/^\\(?:[dtcs]|nice)?frac$/.test(text)) this.fraction(token);
    else if (text === "\\caption") this.caption();
    else if (/^\\(?:border|p)?matrix$/.test(text)) this.array(token, this.argument());
    else if (/^(?:[.:!?]|\\mid)$/.test(text) || (text === "-" && !this.isMath && this.take("-")))
      this.add(token, "stop");
    else if (/^[⁺⁻]$/.test(text)) this.superscript(token, text === "⁺" ? "+" : "-");
    else this.add(token, "sign", SIGNS.get(text));
  }

  /** A brace beside an environment gathers lines, and is no bracket. */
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
    if (sense) this.add(token, "sign", sense);
    else if (
      !this.isMath &&
      /^costs?$/i.test(text) &&
      this.peek(1)?.kind === "number" &&
      this.take(":")
    ) {
      this.add(token, "symbol");
      this.add(token, "sign", "=");
    } else if (this.isMath && /^(?:[A-Zc]x|x[A-Z])$/.test(text))
      for (const letter of text) this.add(token, "symbol", letter);
    else if (CONNECTIVE.test(text) || (text.length > 1 && !this.isMath && !isNamed))
      this.add(token, "stop");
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
      this.add(token, "gap");
      return;
    }
    this.skipOption();
    // A width and the columns' alignment have letters in them, where a first cell has none.
    for (
      let count = /\*\}|tabular[xy]/.test(token.text) ? 2 : 1;
      count > 0 && !/matrix$/i.test(name) && this.sees("{");
      count--
    ) {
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
      this.add(token, "gap");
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
    this.add(token, "gap");
  }

  private array(token: TexToken, body: readonly TexToken[]): void {
    const isTable = /tab|tblr/i.test(token.text);
    const rows = rowsOf(body);
    const texts = rows.flat().map(({ text }) => text);
    const hasValue = (cell: Cell): boolean =>
      isNumeric(cell) || /^\W*\d[^x]*$/.test(cell.text) || (isTable && isValue(cell));
    if (!rows.some((row) => row.some(hasValue))) {
      // The column of unknowns, their negations, or a matrix of symbols.
      if (
        texts.length > 0 &&
        texts.every((text) => /^(?:1 ?- ?|\\(?:bar|overline|neg) ?)x|dots$/.test(text))
      )
        this.add(token, "sign", "¬");
      this.add(
        token,
        isTable ? "stop" : "symbol",
        texts.some((text) => /x ?_/.test(text)) ? "x" : "…",
      );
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
    if (isTable) this.add(token, "gap");
    this.add(token, "array", token.text, { matrix });
    if (isTable) this.add(this.tokens[this.at - 1], "gap");
  }

  private trimmed(rows: readonly Row[], mayHoldLabels: boolean): readonly Row[] {
    const table = tableOf({ source: this.source, kind: "lines" }, rows);
    // A column that is empty throughout only spaces the others.
    if (!mayHoldLabels && table.notes?.length) return rows;
    return table.rows;
  }
}
