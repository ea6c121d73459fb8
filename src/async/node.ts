// The entry point of `bifre/async` in Node. Its types are those of index.ts. Nothing is
// fetched over a network here, so a thread starts with the whole program.
import allPieces from "bifre:pieces/all";
import { Worker } from "node:worker_threads";
import { programFor } from "./program.ts";
import type { StartThread } from "./queue.ts";
import { solverOn } from "./solver.ts";
import type { Solver, SolverOptions } from "./types.ts";

export { BifreError } from "../core/index.ts";

const PORT = 'require("node:worker_threads").parentPort';

// The process's own flags are not passed on, since `--input-type=module` would take `require` away.
const startNodeThread: StartThread = (onMessage, onError) =>
  new Worker(programFor(PORT, allPieces), { eval: true, execArgv: [] })
    .on("message", onMessage)
    .on("error", onError);

export const createSolver = (options?: SolverOptions): Solver => solverOn(startNodeThread, options);
