import { DurableObject } from "cloudflare:workers";

/** A running job renews its lease far more often than this, so only that of a lost job expires. */
const LEASE_MS = 10 * 60 * 1000;

/**
 * Limits how many jobs run at once. A deployment has one such object, with a lease for each running
 * job.
 */
export class JobGate extends DurableObject {
  /** Takes or renews a job's lease, and gives `false` if `most` other jobs already have one. */
  enter(id: string, most = Infinity): boolean {
    const { kv } = this.ctx.storage;
    let others = 0;
    for (const [holder, expires] of [...kv.list<number>()]) {
      if (expires < Date.now()) kv.delete(holder);
      else if (holder !== id) others++;
    }
    if (others < most) kv.put(id, Date.now() + LEASE_MS);
    return others < most;
  }

  leave(id: string): void {
    this.ctx.storage.kv.delete(id);
  }
}
