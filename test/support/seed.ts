import fc from "fast-check";

// SEED=7 npm test tries other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 2025), numRuns: 300 });
