import { refusal } from "../../base/errors.ts";
import { LINEAR } from "../../system/objective.ts";
import type { System } from "../../system/system.ts";

export function requireLinear({ goal }: System, question: string): void {
  if (goal !== LINEAR)
    throw refusal("objective", `found one that is not c·x, which ${question} needs`);
}
