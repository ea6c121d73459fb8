// The depth-first stack, in bounded memory. A node's model may be nearly as large as the root's, so
// the oldest nodes give theirs up, and are rebuilt from their branchings when they are due.
import type { Budget } from "../../base/budget.ts";
import { narrowed, type PackedModel } from "./packed-model.ts";
import { MOST_OPEN_BYTES } from "./policy.ts";

/** The branchings that lead to a node, the latest first. A level has its number in the covering model. */
export interface Decision {
  readonly level: number;
  readonly isUp: boolean;
  readonly before: Decision | null;
}

const bytesOf = (packed: PackedModel | null): number => packed?.cost.buffer.byteLength ?? 0;

export class OpenNodes {
  private readonly root: PackedModel;
  private readonly budget: Budget;
  private readonly nodes: { packed: PackedModel | null; readonly path: Decision | null }[] = [];
  private bytes = 0;

  constructor(root: PackedModel, budget: Budget) {
    this.root = root;
    this.budget = budget;
    this.push(root, null);
  }

  push(packed: PackedModel, path: Decision | null): void {
    const { nodes } = this;
    this.bytes += bytesOf(packed);
    for (let at = 0; this.bytes > MOST_OPEN_BYTES && at < nodes.length; at++) {
      this.bytes -= bytesOf(nodes[at].packed);
      nodes[at].packed = null;
    }
    nodes.push({ packed, path });
  }

  pop(): { packed: PackedModel; path: Decision | null } | null {
    for (let node = this.nodes.pop(); node; node = this.nodes.pop()) {
      this.bytes -= bytesOf(node.packed);
      const packed = node.packed ?? this.rebuild(node.path);
      if (packed) return { packed, path: node.path };
    }
    return null;
  }

  /**
   * Applies a node's branchings to the root. Levels that reduced costs had ruled out come back,
   * which loses no solution.
   */
  private rebuild(path: Decision | null): PackedModel | null {
    const { levelStart, origin } = this.root;
    const isUpAt = new Map<number, boolean>();
    for (let each = path; each; each = each.before) isUpAt.set(each.level, each.isUp);
    const allowed = new Uint8Array(origin.length);
    const raised: number[] = [];
    for (let variable = 0; variable + 1 < levelStart.length; variable++) {
      let raisedTo = -1;
      for (let level = levelStart[variable]; level < levelStart[variable + 1]; level++) {
        const way = isUpAt.get(origin[level]);
        if (way === false) break;
        if (way) raisedTo = level;
        allowed[level] = 1;
      }
      if (raisedTo >= 0) raised.push(raisedTo);
    }
    this.budget.spend(12 * origin.length + 30 * isUpAt.size);
    return narrowed(this.root, allowed, raised, this.budget);
  }
}
