// Code for users to copy, which posts a problem to the API: with curl, JavaScript or Python.
import { shellQuoted } from "../read/fields/shell-quoted.ts";

export const asCurl = (url: string, problem: unknown): string =>
  `curl -s ${shellQuoted(url)} --data-raw ${shellQuoted(JSON.stringify(problem))}`;

/** "<" is escaped so that a name cannot end a script element that this is pasted into. */
export const asFetch = (url: string, problem: unknown, isText = false): string =>
  `const problem = ${JSON.stringify(problem).replaceAll("<", "\\u003c")};
const reply = await fetch(${JSON.stringify(url)}, { method: "POST", body: JSON.stringify(problem) });
const result = await reply.${isText ? "text" : "json"}();`;

/** Python has other words for true and null, so the body stays text, in a raw string. */
export const asPython = (url: string, problem: unknown, isText = false): string =>
  `import json, urllib.request

body = r'${JSON.stringify(problem).replaceAll("'", "\\u0027")}'
with urllib.request.urlopen(${JSON.stringify(url)}, body.encode()) as reply:
    result = ${isText ? "reply.read().decode()" : "json.load(reply)"}`;
