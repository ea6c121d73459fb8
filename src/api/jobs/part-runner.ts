import { DurableObject } from "cloudflare:workers";
import { type Assignment, type CoveringModel, type PartOutcome, runPart } from "../../core/host.ts";

/** It stores nothing. It is a Durable Object for the sake of a CPU budget of its own. */
export class PartRunner extends DurableObject {
  run(block: CoveringModel, assignment: Assignment): PartOutcome {
    return runPart(block, assignment);
  }
}
