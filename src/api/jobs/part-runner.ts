import { DurableObject } from "cloudflare:workers";
import { type Assignment, type CoveringModel, type PartOutcome, runPart } from "../../core/host.ts";

/**
 * Searches one part of a job. It stores nothing, and is a Durable Object only to get its own CPU
 * limit.
 */
export class PartRunner extends DurableObject {
  run(block: CoveringModel, assignment: Assignment): PartOutcome {
    return runPart(block, assignment);
  }
}
