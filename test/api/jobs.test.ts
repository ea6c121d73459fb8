import { expect, test } from "vitest";
import { PAPER_EXAMPLE } from "../../src/catalogue/examples.ts";
import { call, post } from "./call.ts";

test('JOBS = "local" opens nothing on a public host', async () => {
  const bindings = { JOBS: "local" };
  expect((await post("/v1/jobs", PAPER_EXAMPLE, { bindings })).json.code).toBe("jobs-off");
  expect((await call("/v1/limits", { bindings })).json.jobs).toBe(null);
});
