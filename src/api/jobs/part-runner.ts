import { DurableObject } from "cloudflare:workers";
import type { CoveringModel } from "../../core/covering/model.ts";
import { type Assignment, type PartOutcome, runPart } from "../../core/parts/run-part.ts";

/** It stores nothing. It is a Durable Object for the sake of a CPU budget of its own. */
export class PartRunner extends DurableObject {
  run(block: CoveringModel, assignment: Assignment): PartOutcome {
    return runPart(block, assignment);
  }
}
