// Has a deployment answer cases, as many to a batch as it takes.
import { askByMethod } from "../../backends/by-method.ts";
import {
  type BatchRequest,
  BifreApiError,
  type CaseError,
  type FullClient,
} from "../../client/index.ts";
import { type AnswerTo, callOf, type QuestionName, questionOf } from "../../core/host.ts";
import type { Problem, Result } from "../../core/index.ts";
import type { Case } from "../../formats/read/cases/case.ts";
import {
  type AnswerCases,
  type CaseRefusal,
  type CasesTask,
  Outcomes,
  refusalOf,
} from "./outcome.ts";

type Answer = AnswerTo<QuestionName> | { readonly error: CaseRefusal };

/** Work enough for any deployment, which lowers it to its own most. */
const ALL_WORK = 1e12;

const isCaseError = (error: unknown): error is BifreApiError =>
  error instanceof BifreApiError && (error.status === 413 || error.status === 422);

export function answeringByBatch(
  client: FullClient,
  task: CasesTask,
  signal: AbortSignal,
): AnswerCases {
  const { problem, given } = task.query;
  const outcomes = new Outcomes(task);
  /** Halved whenever the deployment finds a batch too large. */
  let most = Infinity;

  async function askAlone(
    name: QuestionName,
    { x, ...change }: Record<string, unknown>,
  ): Promise<Answer> {
    const options = name === task.query.name ? { ...given, ...(x !== undefined && { x }) } : {};
    try {
      return await askByMethod(
        client,
        { name, problem: { ...problem, ...change }, given: options },
        { signal },
      );
    } catch (error) {
      if (isCaseError(error)) return { error };
      throw error;
    }
  }

  /** A case that had too small a share of its batch is asked again alone, with a limit of its own. */
  const wantsMore = (name: QuestionName, answer: Answer): boolean =>
    "error" in answer
      ? answer.error.code !== "invalid-problem"
      : questionOf(name).outcome(answer) === "cut-short";

  async function* askAll(
    name: QuestionName,
    changes: readonly object[],
  ): AsyncGenerator<Answer, undefined> {
    for (let done = 0; done < changes.length; ) {
      const some = changes.slice(done, done + most) as Record<string, unknown>[];
      const found = await askBatch(name, some);
      if (!found) {
        most = Math.ceil(some.length / 2);
        continue;
      }
      for (const [at, change] of some.entries())
        yield found[at] && !wantsMore(name, found[at]) ? found[at] : await askAlone(name, change);
      done += some.length;
    }
  }

  /** `null` if it has too many cases, and empty if it is refused for another reason, which each case then gives. */
  async function askBatch(
    name: QuestionName,
    changes: readonly object[],
  ): Promise<Answer[] | null> {
    const { asText } = callOf(name);
    const batch = {
      question: name,
      problem: { ...problem, limits: { work: ALL_WORK } },
      cases: changes.map((change) => ({ limits: problem.limits, ...change })),
      options: name === task.query.name ? given : {},
    };
    try {
      const { answers } = await client.batch(batch as BatchRequest, { signal });
      return answers.map((answer: object | string | CaseError) =>
        typeof answer === "string" ? { [asText as string]: answer } : answer,
      ) as Answer[];
    } catch (error) {
      if (!isCaseError(error)) throw error;
      return error.status === 413 && changes.length > 1 ? null : [];
    }
  }

  let turn: Promise<unknown> = Promise.resolve();
  async function answerCases(...[cases, take]: Parameters<AnswerCases>): Promise<void> {
    const changes = cases.flatMap((one) => ("change" in one ? [one.change] : []));
    const answers = askAll(task.query.name, changes);
    const results = askAll("solve", task.query.name === "explain" ? changes : []);
    for (const one of cases) {
      if ("fault" in one) take(outcomes.refused(one, refusalOf(one.fault)));
      else
        take(outcomeOf(one, (await answers.next()).value as Answer, (await results.next()).value));
    }
  }

  function outcomeOf(
    one: Case & { change: Partial<Problem> },
    answer: Answer,
    ours?: Answer,
  ): ReturnType<Outcomes["refused"]> {
    if ("error" in answer) return outcomes.refused(one, answer.error);
    if (ours && "error" in ours) return outcomes.refused(one, ours.error);
    return outcomes.answered(one, answer, ours as Result | undefined);
  }

  return (cases, take) => {
    turn = turn.then(() => answerCases(cases, take));
    return turn as Promise<void>;
  };
}
