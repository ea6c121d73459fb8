import { DurableObject } from "cloudflare:workers";

/** A running job renews its place far more often, so only a lost job's place lapses. */
const PLACE_MS = 10 * 60 * 1000;

/** One object for the whole deployment, which counts the running jobs. */
export class JobGate extends DurableObject {
  /** Takes or renews a place, unless `most` others are taken. */
  enter(id: string, most = Infinity): boolean {
    const { kv } = this.ctx.storage;
    let others = 0;
    for (const [holder, lapses] of [...kv.list<number>()]) {
      if (lapses < Date.now()) kv.delete(holder);
      else if (holder !== id) others++;
    }
    if (others < most) kv.put(id, Date.now() + PLACE_MS);
    return others < most;
  }

  leave(id: string): void {
    this.ctx.storage.kv.delete(id);
  }
}
