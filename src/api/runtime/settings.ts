// A deployment's settings, read from its vars and secrets. docs/deploy.md and docs/jobs.md list
// them.
import * as v from "valibot";
import type { Pace, SizeLimits } from "../../core/host.ts";

/** The bindings of wrangler.toml. Its vars and the secrets are read through `settingsOf`. */
export interface Env {
  /** The app whose routes these are. Apps that share an isolate share no cache in memory. */
  readonly app?: object;
  readonly RESULTS?: KVNamespace;
  readonly REQUEST_LIMITER?: RateLimit;
  readonly WORK_LIMITER?: RateLimit;
  readonly WRITE_LIMITER?: RateLimit;
}

// Cloudflare's dashboard and `wrangler --var` give numbers as text.
const amount = v.pipe(
  v.union([v.number(), v.string()]),
  v.transform(Number),
  v.number(),
  v.minValue(0),
);
const flag = v.pipe(
  v.picklist(["on", "off"]),
  v.transform((value) => value === "on"),
);
const list = v.pipe(
  v.string(),
  v.transform((text) => text.split(/[\s,]+/).filter(Boolean)),
);

const between = (least: number, most: number): v.GenericSchema<string | number, number> =>
  v.pipe(amount, v.minValue(least), v.maxValue(most));

/** The defaults are the standard profile's. */
const VarsSchema = v.object({
  PROFILE: v.optional(v.string(), "standard"),
  DEFAULT_WORK: v.optional(amount, 2000),
  MAX_WORK: v.optional(amount, 10_000),
  MAX_BODY_BYTES: v.optional(amount, 12_000_000),
  MAX_EQUATIONS: v.optional(amount, 20_000),
  MAX_VARIABLES: v.optional(amount, 20_000),
  MAX_CELLS: v.optional(amount, 500_000),
  MAX_SEARCH_SIZE: v.optional(amount, 250_000),
  MAX_CASES: v.optional(amount, 1000),
  MEMORY_CACHE_BYTES: v.optional(amount, 4_000_000),
  QUICK_WORK: v.optional(between(0, 50), 50),
  KV_WAIT_MS: v.optional(amount, 150),
  // KV accepts a time to live from 60 to 2^31 − 1 seconds. 0 means that records never expire.
  KV_KEEP_SECONDS: v.optional(v.union([between(0, 0), between(60, 2 ** 31 - 1)]), 0),
  KV_WRITES: v.optional(v.picklist(["all", "repeats"]), "all"),
  HTTP_CACHE: v.optional(v.picklist(["public", "private"]), "public"),
  ALLOWED_ORIGINS: v.optional(list, "*"),
  RATE_LIMITS: v.optional(flag, "on"),
  API_KEYS: v.optional(list, ""),
  JOBS: v.optional(v.picklist(["off", "on", "local"]), "off"),
  JOB_KEYS: v.optional(list, ""),
  JOB_MAX_WORK: v.optional(between(0, 1e12), 1_000_000),
  JOB_MAX_RUNNING: v.optional(amount, 4),
  JOB_PARTS: v.optional(between(1, 64), 16),
  JOB_FIRST_SLICE: v.optional(between(0.001, 100_000), 1000),
  JOB_SLICE: v.optional(between(0.001, 100_000), 10_000),
  JOB_KEEP_SECONDS: v.optional(between(1, 1e9), 7 * 24 * 60 * 60),
});

/** Every binding and var that the routes read. */
export const ENV_NAMES: readonly string[] = [
  ...["RESULTS", "REQUEST_LIMITER", "WORK_LIMITER", "WRITE_LIMITER"],
  ...Object.keys(VarsSchema.entries),
  ...["JOB_WORKFLOW", "JOB_KEEPERS", "JOB_GATE", "PART_RUNNERS"],
];

export interface Settings {
  readonly profile: string;
  /** The default and the largest `limits.work` of a request. */
  readonly work: { readonly default: number; readonly max: number };
  readonly maxBodyBytes: number;
  readonly maxSize: SizeLimits;
  /**
   * The largest model that may be searched: its thresholds plus twice its levels, after presolve.
   */
  readonly maxSearchSize: number;
  /** The most cases in a batch. */
  readonly maxCases: number;
  readonly cache: {
    readonly memoryBytes: number;
    /** The units of work to spend on a request before KV is asked. */
    readonly quickWork: number;
    /** The basic wait for a read from KV. Some reads wait for a multiple of it. */
    readonly waitMs: number;
    /** `Infinity` if records never expire. */
    readonly keepSeconds: number;
    /** With "repeats", KV gets only the proven results that are asked for a second time. */
    readonly writes: "all" | "repeats";
    /** Whether caches that several people share may keep a reply. */
    readonly isPublic: boolean;
  };
  readonly allowedOrigins: readonly string[];
  readonly rateLimits: boolean;
  readonly apiKeys: readonly string[];
  readonly jobs: {
    readonly mode: "off" | "on" | "local";
    readonly keys: readonly string[];
    readonly needsKey: boolean;
    readonly maxWork: number;
    readonly maxRunning: number;
    /** How many parts a round runs, and how much work each may spend. */
    readonly pace: Pace;
    readonly keepSeconds: number;
  };
}

export class SettingsError extends Error {}

const settingsByEnv = new WeakMap<Env, Settings>();

export function settingsOf(env: Env): Settings {
  const settings = settingsByEnv.get(env) ?? readSettings(env);
  settingsByEnv.set(env, settings);
  return settings;
}

function readSettings(env: Env): Settings {
  const parsed = v.safeParse(VarsSchema, env, { abortEarly: true });
  if (!parsed.success)
    throw new SettingsError(`The setting ${v.getDotPath(parsed.issues[0])} is missing or invalid.`);
  const vars = parsed.output;
  const jobKeys = vars.JOB_KEYS.length > 0 ? vars.JOB_KEYS : vars.API_KEYS;
  return {
    profile: vars.PROFILE,
    work: { default: Math.min(vars.DEFAULT_WORK, vars.MAX_WORK), max: vars.MAX_WORK },
    maxBodyBytes: vars.MAX_BODY_BYTES,
    maxSize: {
      equations: vars.MAX_EQUATIONS,
      variables: vars.MAX_VARIABLES,
      cells: vars.MAX_CELLS,
    },
    maxSearchSize: vars.MAX_SEARCH_SIZE,
    maxCases: Math.floor(vars.MAX_CASES),
    cache: {
      memoryBytes: vars.MEMORY_CACHE_BYTES,
      quickWork: vars.QUICK_WORK,
      waitMs: vars.KV_WAIT_MS,
      keepSeconds: Math.floor(vars.KV_KEEP_SECONDS) || Infinity,
      writes: vars.KV_WRITES,
      isPublic: vars.HTTP_CACHE === "public" && vars.API_KEYS.length === 0,
    },
    allowedOrigins: vars.ALLOWED_ORIGINS.map((origin) => origin.replace(/\/$/, "")),
    rateLimits: vars.RATE_LIMITS,
    apiKeys: vars.API_KEYS,
    jobs: {
      mode: vars.JOBS,
      keys: jobKeys,
      needsKey: vars.JOBS !== "local" || jobKeys.length > 0,
      maxWork: vars.JOB_MAX_WORK,
      maxRunning: vars.JOB_MAX_RUNNING,
      pace: {
        width: Math.floor(vars.JOB_PARTS),
        firstSlice: vars.JOB_FIRST_SLICE,
        longestSlice: vars.JOB_SLICE,
      },
      keepSeconds: vars.JOB_KEEP_SECONDS,
    },
  };
}
