import { createClient, type FullClient } from "../../client/index.ts";
import { usageError } from "./flags.ts";

export function clientFor(url: string, retries?: number): FullClient {
  if (!/^https?:\/\//.test(url))
    throw usageError(`--url: found "${url}", expected an address that starts with https://.`);
  return createClient(url, { key: process.env.BIFRE_KEY, retries });
}
