// Ctrl-C and --time-limit stop a command in the same way, and differ in their exit codes.
import { invalid, mismatch } from "../../core/host.ts";
import { EXIT } from "../output/exit-codes.ts";
import { type Flags, numberFlag } from "./flags.ts";

export interface CommandStop {
  readonly signal: AbortSignal;
  /** These two say why, once the signal has aborted. */
  cause: string;
  exitCode: number;
}

/** The longest wait that a timer takes, which is 24 days. */
const LONGEST_MS = 2 ** 31 - 1;

/** The time limit counts from the start of the process. */
export function stopOf(flags: Flags): CommandStop {
  const seconds = numberFlag("time-limit", flags["time-limit"]) ?? Infinity;
  if (!(seconds > 0))
    throw invalid(mismatch("--time-limit", flags["time-limit"], "a number of seconds above 0"));
  const controller = new AbortController();
  const stop: CommandStop = {
    signal: controller.signal,
    cause: "interrupted",
    exitCode: EXIT.interrupted,
  };
  process.once("SIGINT", () => controller.abort());
  function timeUp(): void {
    if (stop.signal.aborted) return;
    Object.assign(stop, { cause: "stopped by the time limit", exitCode: EXIT["cut-short"] });
    controller.abort();
  }
  if (1000 * seconds < LONGEST_MS)
    setTimeout(timeUp, Math.max(1, 1000 * (seconds - process.uptime()))).unref();
  return stop;
}
