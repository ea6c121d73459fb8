// Cuts text into lines as its bytes arrive, and joins those that a quoted cell runs over.

export interface NumberedLine {
  readonly text: string;
  /** From 0. */
  readonly line: number;
}

/** Gives the whole lines of each chunk, but for the blank ones. */
export async function* linesOf(
  first: Uint8Array,
  rest: AsyncIterable<Uint8Array>,
  encoding: string,
): AsyncGenerator<NumberedLine[]> {
  const decoder = new TextDecoder(encoding);
  let [held, count] = [decoder.decode(first, { stream: true }), 0];
  function take(): NumberedLine[] {
    // A last "\r" may be half of a line break.
    const texts = held.split(/\r\n|\n|\r(?!$)/);
    held = texts.pop() ?? "";
    return texts.map((text) => ({ text, line: count++ })).filter(({ text }) => text.trim());
  }
  yield take();
  for await (const chunk of rest) {
    const text = decoder.decode(chunk, { stream: true });
    held += text;
    if (/[\r\n]/.test(text)) yield take();
  }
  held += `${decoder.decode()}\n`;
  yield take();
}

/** A quote that is still open after this many lines is a slip, and must spoil no case but its own. */
const MOST_LINES_IN_CELL = 20;

const hasOddQuotes = (text: string): boolean =>
  text.includes('"') && text.split('"').length % 2 === 0;

const opensQuote = (text: string): boolean =>
  hasOddQuotes(text) && /(^|[,;\t| ])"([^"]|"")*$/.test(text);

export class QuoteJoiner {
  private held: NumberedLine[] = [];

  /** The lines that are whole so far. A line break in a cell becomes a space. */
  add(lines: readonly NumberedLine[], isLast = false): NumberedLine[] {
    const [all, whole]: NumberedLine[][] = [[...this.held, ...lines], []];
    this.held = [];
    for (let at = 0; at < all.length; at++) {
      const next = opensQuote(all[at].text)
        ? all.slice(at + 1, at + MOST_LINES_IN_CELL)
        : undefined;
      const closing = next?.findIndex(({ text }) => hasOddQuotes(text)) ?? -1;
      if (next && closing < 0 && !isLast && at + MOST_LINES_IN_CELL > all.length) {
        this.held = all.slice(at);
        break;
      }
      const rest = next?.slice(0, closing + 1) ?? [];
      whole.push(
        rest.length > 0
          ? { ...all[at], text: [all[at], ...rest].map(({ text }) => text).join(" ") }
          : all[at],
      );
      at += rest.length;
    }
    return whole;
  }
}
