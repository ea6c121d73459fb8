import * as v from "valibot";
import type { SizeLimits } from "../core/input/read-problem.ts";

/** The bindings of wrangler.toml. Its `[vars]` are read through `settingsOf`. */
export interface Env {
  readonly RESULTS: KVNamespace;
}

// The dashboard and `--var` give numbers as text.
const amount = v.pipe(
  v.union([v.number(), v.string()]),
  v.transform(Number),
  v.number(),
  v.gtValue(0),
);

const VarsSchema = v.object({
  DEFAULT_WORK: amount,
  MAX_WORK: amount,
  MAX_BODY_BYTES: amount,
  MAX_EQUATIONS: amount,
  MAX_VARIABLES: amount,
  MAX_CELLS: amount,
});

export interface Settings {
  readonly work: { readonly default: number; readonly max: number };
  readonly maxBodyBytes: number;
  readonly maxSize: SizeLimits;
}

export function settingsOf(env: Env): Settings {
  const vars = v.parse(VarsSchema, env);
  return {
    work: { default: Math.min(vars.DEFAULT_WORK, vars.MAX_WORK), max: vars.MAX_WORK },
    maxBodyBytes: vars.MAX_BODY_BYTES,
    maxSize: {
      equations: vars.MAX_EQUATIONS,
      variables: vars.MAX_VARIABLES,
      cells: vars.MAX_CELLS,
    },
  };
}
