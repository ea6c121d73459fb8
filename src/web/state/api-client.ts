// Loaded on demand, since the page solves by itself unless it is told otherwise.
import { createClient, type FullClient } from "../../client/index.ts";

export const client: FullClient = createClient(location.origin, { retries: 0 });
