// Reads a request's query string. A key that was meant to change the question is refused if it
// would not, since the reply would answer another. Other keys, such as a cache buster, are ignored.
import {
  callOf,
  describeValue,
  invalid,
  MATRIX_PROBLEM_KEYS,
  matchWord,
  mismatch,
  nearMiss,
  PROBLEM_KEYS,
  questionNames,
} from "../../core/host.ts";
import type { AppContext } from "../runtime/context.ts";

const OPTIONS = [
  ...new Set(questionNames().flatMap((name) => Object.keys(callOf(name).query ?? {}))),
];

/** The fields of a body, each under the key that someone might put in the query for it. */
const FIELDS = new Map([
  ...[...PROBLEM_KEYS, ...MATRIX_PROBLEM_KEYS, "x"].map((key) => [key, key] as const),
  ["minimize", "sense"],
  ["maximize", "sense"],
  ["work", "limits.work"],
  ["gap", "limits.gap"],
  ["parameter", "tnorm.parameter"],
]);

/** Where each key belongs that is no question's option. */
const ELSEWHERE: Record<string, string> = {
  problem: 'The key "problem" is for a GET of a question. A POST has its problem in the body.',
  question: 'A batch has its "question" in the body. Any other route is named for its question.',
  fields: 'The key "fields" is for the routes that give answers as JSON.',
};

function adviceFor(key: string, own: readonly string[]): string | undefined {
  const known = [...own, ...FIELDS.keys(), ...OPTIONS, ...Object.keys(ELSEWHERE)];
  // A key of three letters is near many words by chance.
  const meant = matchWord(key, known) ?? nearMiss(key, key.length > 3 ? known : own);
  if (meant === undefined) return undefined;
  if (own.includes(meant)) return `Did you mean "${meant}"?`;
  if (key === "limit" && own.includes("max")) return 'Did you mean "max"?';
  const field = FIELDS.get(meant);
  if (field)
    return `Give it in the ${own.includes("problem") ? "problem" : "body"}, as "${field}".`;
  const routes = questionNames().filter((name) => meant in (callOf(name).query ?? {}));
  return (
    ELSEWHERE[meant] ??
    `The key "${meant}" is for ${routes.map((name) => `/v1/${name}`).join(" and ")}. A batch takes it in "options".`
  );
}

function readSwitch(key: string, text = "false"): boolean {
  if (text !== "true" && text !== "false") throw invalid(mismatch(key, text, "true or false"));
  return text === "true";
}

/** The value of each of a route's own keys. An empty value is the same as none. */
export function readQuery(
  c: AppContext,
  query: ReturnType<typeof callOf>["query"] = {},
): Record<string, string | boolean | undefined> {
  const [given, own] = [c.req.queries(), Object.keys(query)];
  for (const [key, [text, ...others] = []] of Object.entries(given)) {
    if (own.includes(key) && others.some((other) => other !== text))
      throw invalid({
        path: key,
        message: `${key}: found it twice in the query, expected it once.`,
      });
    const advice =
      own.includes(key) || (!text && OPTIONS.includes(key)) ? undefined : adviceFor(key, own);
    const message = `The query has the key ${describeValue(key)}, which this route does not take. ${advice}`;
    if (advice) throw invalid({ path: "", message });
  }
  return Object.fromEntries(
    Object.entries(query).map(([key, kind]) => {
      // A switch with no "=" looks as if it were on, so it must not pass for one that is left empty.
      const isBare = kind === "switch" && new RegExp(`[?&]${key}(&|$)`).test(c.req.url);
      const text = isBare ? "" : given[key]?.[0] || undefined;
      return [key, kind === "switch" ? readSwitch(key, text) : text];
    }),
  );
}
