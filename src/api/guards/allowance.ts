import { LRUCache } from "lru-cache";
import { type AppContext, afterReply } from "../runtime/context.ts";
import { type Env, settingsOf } from "../runtime/settings.ts";

interface Terms {
  readonly limiter: keyof Env & `${string}_LIMITER`;
  /** The limiter's period in wrangler.toml, which the binding doesn't reveal. */
  readonly seconds: number;
  /** An isolate counts this much ahead, so that a steady client never waits for a call. */
  readonly batch: number;
  /** How long a refusal stands without another call. */
  readonly refusalMs?: number;
}

interface Account {
  /** Counted at the limiter, and not yet used. */
  credit: number;
  /** When the credit was last bought, or the limiter last refused. */
  since: number;
  state: "new" | "open" | "asking" | "refused";
}

/** A client's share of something, paid for before it is used. A limiter can count, but not give back. */
export class Allowance {
  readonly terms: Terms;
  private readonly accounts = new LRUCache<string, Account>({ max: 2000 });

  constructor(terms: Terms) {
    this.terms = terms;
  }

  /** A limiter that is missing or broken allows everything. */
  async take(c: AppContext, amount: number): Promise<boolean> {
    const { batch, refusalMs = 0 } = this.terms;
    const limiter = c.env[this.terms.limiter];
    if (!limiter || !settingsOf(c.env).rateLimits) return true;
    const account = this.accountOf(c);
    const buy = async (delta: number): Promise<boolean> => {
      account.state = "asking";
      const success = await countAt(limiter, c.get("client"), delta);
      account.since = Date.now();
      account.state = success ? "open" : "refused";
      return success;
    };
    // Only one call at a time buys ahead, or a burst would pay for a batch with each request.
    const ahead = (): number => (account.state === "open" ? batch : 0);
    if (amount <= account.credit) {
      account.credit -= amount;
      if (account.credit === 0 && batch > 0)
        afterReply(c, async () => {
          if (ahead() > account.credit && (await buy(batch))) account.credit += batch;
        });
      return true;
    }
    if (account.state === "refused" && Date.now() < account.since + refusalMs) return false;
    const used = account.credit;
    account.credit = 0;
    const delta = Math.max(amount - used, ahead());
    const success = await buy(delta);
    account.credit += success ? used + delta - amount : used;
    return success;
  }

  /** What was taken and not needed serves the client's next requests to this isolate. */
  giveBack(c: AppContext, amount: number): void {
    const account = this.accounts.get(c.get("client"));
    if (account) account.credit += amount;
  }

  private accountOf(c: AppContext): Account {
    const known = this.accounts.get(c.get("client"));
    // Credit lapses with its period, so that it cannot be saved up.
    if (known && Date.now() < known.since + 1000 * this.terms.seconds) return known;
    const account: Account = { credit: 0, since: Date.now(), state: "new" };
    this.accounts.set(c.get("client"), account);
    return account;
  }
}

async function countAt(limiter: RateLimit, key: string, delta: number): Promise<boolean> {
  try {
    return (await limiter.limit({ key, delta })).success;
  } catch {
    return true;
  }
}
