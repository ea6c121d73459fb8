// The depth-first stack, in bounded memory. A cover may be nearly as large as the root's, so the
// oldest nodes give theirs up, and are made again from their branchings when their turn comes.
import type { Budget } from "../../base/budget.ts";
import { MOST_OPEN_BYTES } from "../bounds/policy.ts";
import { type Cover, narrowed } from "./cover.ts";

/** The branchings that lead to a node, the latest first. The level is the model's. */
export interface Decision {
  readonly level: number;
  readonly isUp: boolean;
  readonly before: Decision | null;
}

const bytesOf = (cover: Cover | null): number => cover?.cost.buffer.byteLength ?? 0;

export class OpenNodes {
  private readonly root: Cover;
  private readonly budget: Budget;
  private readonly nodes: { cover: Cover | null; readonly path: Decision | null }[] = [];
  private bytes = 0;

  constructor(root: Cover, budget: Budget) {
    this.root = root;
    this.budget = budget;
    this.push(root, null);
  }

  push(cover: Cover, path: Decision | null): void {
    const { nodes } = this;
    this.bytes += bytesOf(cover);
    for (let at = 0; this.bytes > MOST_OPEN_BYTES && at < nodes.length; at++) {
      this.bytes -= bytesOf(nodes[at].cover);
      nodes[at].cover = null;
    }
    nodes.push({ cover, path });
  }

  pop(): { cover: Cover; path: Decision | null } | null {
    for (let node = this.nodes.pop(); node; node = this.nodes.pop()) {
      this.bytes -= bytesOf(node.cover);
      const cover = node.cover ?? this.remade(node.path);
      if (cover) return { cover, path: node.path };
    }
    return null;
  }

  /** What reduced costs had ruled out comes back, which loses no solution. */
  private remade(path: Decision | null): Cover | null {
    const { levelStart, origin } = this.root;
    const isUp = new Map<number, boolean>();
    for (let each = path; each; each = each.before) isUp.set(each.level, each.isUp);
    const allowed = new Uint8Array(origin.length);
    const raised: number[] = [];
    for (let variable = 0; variable + 1 < levelStart.length; variable++) {
      let floor = -1;
      for (let level = levelStart[variable]; level < levelStart[variable + 1]; level++) {
        const way = isUp.get(origin[level]);
        if (way === false) break;
        if (way) floor = level;
        allowed[level] = 1;
      }
      if (floor >= 0) raised.push(floor);
    }
    this.budget.spend(12 * origin.length + 30 * isUp.size);
    return narrowed(this.root, allowed, raised, this.budget);
  }
}
