// A caller's question, with its key in the cache and the form in which its answer is shared.
import { type AnswerTo, type QuestionName, questionOf } from "../../core/host.ts";
import { keyOf } from "../cache/kv.ts";
import { problemId } from "../cache/problem-id.ts";
import type { Asked } from "../requests/request.ts";
import { sha256 } from "../runtime/bytes.ts";
import type { AppContext } from "../runtime/context.ts";
import { mayCache } from "./caching.ts";

export interface Subject extends Asked {
  readonly id: string;
  /** The key of a final answer, which serves any limits. `null` if the answer is not to be cached. */
  readonly key: string | null;
  /** Makes the caller's own answer of one that was worked out for `instance`, or found in the cache. */
  personalise(shared: AnswerTo<QuestionName>): object;
}

export async function subjectOf(
  c: AppContext,
  name: QuestionName,
  { instance, options }: Asked,
): Promise<Subject> {
  const question = questionOf(name);
  const id = await problemId(instance.system, instance.rightSides);
  const isPrivate = question.isPrivate?.(instance);
  const variant = question.variant?.(instance, options);
  return {
    id,
    key:
      isPrivate || !mayCache(c)
        ? null
        : keyOf(variant === undefined ? name : `${name}:${await sha256(variant)}`, id),
    // Answers are shared between callers, so they are worked out without the caller's names.
    instance: isPrivate ? instance : { ...instance, names: {} },
    options,
    personalise: (shared) => ({ id, ...(question.personalise?.(shared, instance) ?? shared) }),
  };
}
