/** Inside single quotes a POSIX shell gives no character a meaning, but the quote itself. */
const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export const asCurl = (url: string, problem: unknown): string =>
  `curl -s ${quoted(url)} --data-raw ${quoted(JSON.stringify(problem))}`;

/** "<" is escaped so that a name cannot end a script element that this is pasted into. */
export const asFetch = (url: string, problem: unknown): string =>
  `const problem = ${JSON.stringify(problem).replaceAll("<", "\\u003c")};
const reply = await fetch(${JSON.stringify(url)}, { method: "POST", body: JSON.stringify(problem) });
const result = await reply.json();`;
