import { startWorker } from "../../../bench/local-worker.ts";

/** One Worker serves every test file, since bundling and starting it takes several seconds. */
export async function setup({ provide }) {
  const { url, stop } = await startWorker();
  provide("origin", url);
  return stop;
}
