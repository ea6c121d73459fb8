// The entry point of `bifre/hono`. The app that it gives only hands requests on to the one in app.ts,
// so that neither sees the other's variables, middleware or error handlers.
import { type Context, Hono } from "hono";
import { getPath } from "hono/utils/url";
import { invalid, mismatch, readFields } from "../core/host.ts";
import { app } from "./app.ts";
import { MOUNTED_AT } from "./runtime/context.ts";
import { ENV_NAMES, type Env, settingsOf } from "./runtime/settings.ts";

/** The part of a KV namespace that bifre uses. */
export interface ResultsBinding {
  get(key: string): Promise<string | null>;
  put(key: string, value: string, options?: { expirationTtl?: number }): Promise<unknown>;
}

/** One of Cloudflare's rate limiters. */
export interface LimiterBinding {
  limit(options: { key: string }): Promise<{ success: boolean }>;
}

/**
 * Bindings and settings, under their names in bifre's wrangler.toml. docs/deploy.md explains each.
 * A binding that is not named here is taken from the Worker's own, if it has one of that name.
 */
export interface AppOptions {
  readonly RESULTS?: ResultsBinding;
  readonly REQUEST_LIMITER?: LimiterBinding;
  readonly WORK_LIMITER?: LimiterBinding;
  readonly WRITE_LIMITER?: LimiterBinding;
  readonly DEFAULT_WORK?: number;
  readonly MAX_WORK?: number;
  readonly MAX_BODY_BYTES?: number;
  readonly MAX_EQUATIONS?: number;
  readonly MAX_VARIABLES?: number;
  readonly MAX_CELLS?: number;
  readonly MAX_SEARCH_SIZE?: number;
  readonly MAX_CASES?: number;
  readonly MEMORY_CACHE_BYTES?: number;
  readonly QUICK_WORK?: number;
  readonly KV_WAIT_MS?: number;
  readonly KV_KEEP_SECONDS?: number;
  readonly KV_WRITES?: "all" | "repeats";
  readonly HTTP_CACHE?: "public" | "private";
  readonly RATE_LIMITS?: "on" | "off";
  /** Comma-separated, or `*`. */
  readonly ALLOWED_ORIGINS?: string;
  /** Comma-separated. */
  readonly API_KEYS?: string;
}

/** Each binding, with a method by which it is told from anything else of its name. */
const BINDINGS = {
  RESULTS: "getWithMetadata",
  REQUEST_LIMITER: "limit",
  WORK_LIMITER: "limit",
  WRITE_LIMITER: "limit",
};

const NO_BINDINGS = {};

const bindingsIn = (env: object): Env =>
  Object.fromEntries(
    Object.entries(BINDINGS)
      .filter(([name, method]) => Reflect.get(env, name)?.[method])
      .map(([name]) => [name, Reflect.get(env, name)]),
  );

/** A slip here could leave the routes open to all, so it is refused. */
function checked(options: AppOptions): Env {
  if (options instanceof Promise)
    throw invalid(mismatch("options", "a promise", "the options themselves"));
  const fields = readFields(options, ENV_NAMES, "options");
  if ("API_KEYS" in options && options.API_KEYS === undefined)
    throw invalid(mismatch("options.API_KEYS", undefined, 'keys, or "" for routes that are open'));
  // A binding that is named as `undefined` is not to be taken from the Worker.
  return { ...options, ...fields } as Env;
}

/** Outside a Worker, as in a test, Hono has no such context, and nothing cuts a task short. */
function executionOf(c: Context): Context["executionCtx"] {
  try {
    return c.executionCtx;
  } catch {
    return { waitUntil: () => undefined, passThroughOnException: () => undefined, props: {} };
  }
}

/**
 * Makes bifre's routes, to mount in a Hono app or to export as a Worker. They need no bindings.
 * `options` may be a function of the Worker's `env`, which is called once for each `env`.
 *
 * @example
 * ```ts
 * app.route("/solver", createApp((env: Env) => ({ RESULTS: env.MY_KV, MAX_WORK: 500 })));
 * ```
 */
export function createApp<Bindings>(
  options: AppOptions | ((env: Bindings) => AppOptions) = {},
): Hono {
  if (typeof options !== "function") settingsOf(checked(options));
  const mountable = new Hono();
  const envs = new WeakMap<object, Env>();

  function envFor(theirs: object): Env {
    const env = envs.get(theirs) ?? {
      ...bindingsIn(theirs),
      ...checked(typeof options === "function" ? options(theirs as Bindings) : options),
      app: mountable,
    };
    envs.set(theirs, env);
    return env;
  }

  /** `route` is the pattern that has matched. What stands before it in the path is the mount's. */
  async function handOn(c: Context, route?: string): Promise<Response> {
    const { raw } = c.req;
    // The host's middleware may have read the body, which Hono then keeps.
    const request = raw.bodyUsed ? new Request(raw, { body: await c.req.arrayBuffer() }) : raw;
    if (route) {
      const segments = getPath(request).split("/");
      MOUNTED_AT.set(request, segments.slice(0, 1 - route.split("/").length).join("/"));
    }
    return app.fetch(request, envFor(c.env ?? NO_BINDINGS), executionOf(c));
  }

  const routes = app.routes.filter(({ method }) => method !== "ALL").map(({ path }) => path);
  for (const route of new Set(routes)) mountable.all(route, (c) => handOn(c, route));
  // Hono uses this only where the app is not mounted in another.
  return mountable.notFound((c) => handOn(c));
}
