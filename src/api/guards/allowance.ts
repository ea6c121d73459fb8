// A per-client quota on top of one of Cloudflare's rate limiters. A limiter can only count up, and
// each call to it takes time. So an isolate keeps a credit for each client: an amount that it has
// already counted at the limiter, and that the client has not yet used.
import { LRUCache } from "lru-cache";
import { type AppContext, afterReply } from "../runtime/context.ts";
import { type Env, settingsOf } from "../runtime/settings.ts";

interface AllowanceOptions {
  readonly limiter: keyof Env & `${string}_LIMITER`;
  /** The limiter's period in wrangler.toml, which the binding doesn't reveal. */
  readonly seconds: number;
  /** How much to count in advance, so that a steady client never waits for the limiter. */
  readonly batch: number;
  /** For how long after a refusal the client is refused without asking the limiter again. */
  readonly refusalMs?: number;
}

interface Account {
  /** Counted at the limiter, and not yet used. */
  credit: number;
  /** When the limiter last answered, or else when the account was made. */
  since: number;
  state: "new" | "allowed" | "asking" | "refused";
}

export class Allowance {
  readonly options: AllowanceOptions;
  private readonly accounts = new LRUCache<string, Account>({ max: 2000 });

  constructor(options: AllowanceOptions) {
    this.options = options;
  }

  /**
   * Whether the client may use `amount` more. A limiter that is missing or broken allows
   * everything.
   */
  async take(c: AppContext, amount: number): Promise<boolean> {
    const { batch, refusalMs = 0 } = this.options;
    const limiter = c.env[this.options.limiter];
    if (!limiter || !settingsOf(c.env).rateLimits) return true;
    const account = this.accountOf(c);
    const count = async (delta: number): Promise<boolean> => {
      account.state = "asking";
      const success = await countAt(limiter, c.get("client"), delta);
      account.since = Date.now();
      account.state = success ? "allowed" : "refused";
      return success;
    };
    // Only one call at a time counts in advance, or each request of a burst would count a batch.
    const advance = (): number => (account.state === "allowed" ? batch : 0);
    if (amount <= account.credit) {
      account.credit -= amount;
      if (account.credit === 0 && batch > 0)
        afterReply(c, async () => {
          if (advance() > account.credit && (await count(batch))) account.credit += batch;
        });
      return true;
    }
    if (account.state === "refused" && Date.now() < account.since + refusalMs) return false;
    const used = account.credit;
    account.credit = 0;
    const delta = Math.max(amount - used, advance());
    const success = await count(delta);
    account.credit += success ? used + delta - amount : used;
    return success;
  }

  /**
   * Turns what was taken and not needed into credit for the client's next requests to this isolate.
   */
  giveBack(c: AppContext, amount: number): void {
    const account = this.accounts.get(c.get("client"));
    if (account) account.credit += amount;
  }

  private accountOf(c: AppContext): Account {
    const known = this.accounts.get(c.get("client"));
    // Credit expires with the limiter's period, so that it cannot be saved up.
    if (known && Date.now() < known.since + 1000 * this.options.seconds) return known;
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
