import { expect, test } from "vitest";
import { PAPER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { post } from "../workerd.ts";

test.each([
  ["ranges?optimum=true", 'Did you mean "optimal"?'],
  ["ranges?Optimal=true", 'Did you mean "optimal"?'],
  ["solution-set?maximum=5", 'Did you mean "max"?'],
  ["solution-set?cursr=1", 'Did you mean "cursor"?'],
  ["solution-set?limit=5", 'Did you mean "max"?'],
  ["ranges?optimal", "expected true or false"],
  ["batch?question=ranges", "in the body"],
  ["solve?minimise=true", 'as "sense"'],
  ["solve?work=5", 'Give it in the body, as "limits.work".'],
  ["solve?t-norm=product", 'Give it in the body, as "tnorm".'],
  ["closest?tolerence=0.1", 'Give it in the body, as "tolerance".'],
  ["solve?optimum=true", 'The key "optimal" is for /v1/ranges.'],
])("/v1/%s is refused", async (path, advice) => {
  const { status, json } = await post(`/v1/${path}`, PAPER_EXAMPLE);
  expect([status, json.detail]).toEqual([422, expect.stringContaining(advice)]);
});

test.each([
  "_=1734",
  "t=1",
  "app=1&map=2",
  "v=2",
  "cb=x",
  "nocache",
  "timestamp=1",
  "utm_source=mail",
  "token=1",
  "cursor=&max=",
])("?%s is harmless", async (query) =>
  expect((await post(`/v1/solve?${query}`, PAPER_EXAMPLE)).json.objective).toBe(10.717),
);

test("a cursor may stand in the body of a listing, but only one, and nowhere else", async () => {
  const { cursor } = (await post("/v1/solution-set?max=10", PAPER_EXAMPLE)).json;
  const byQuery = await post(`/v1/solution-set?cursor=${cursor}`, PAPER_EXAMPLE);
  expect(byQuery.json.boxes).toHaveLength(5);
  expect((await post("/v1/solution-set", { ...PAPER_EXAMPLE, cursor })).json).toEqual(byQuery.json);
  expect(
    (await post("/v1/solution-set", { ...PAPER_EXAMPLE, cursor: null })).json.boxes,
  ).toHaveLength(15);
  for (const [path, given] of [
    [`solution-set?cursor=${cursor}`, "other"],
    ["solution-set", 7],
    ["solve", cursor],
  ]) {
    const { status, json } = await post(`/v1/${path}`, { ...PAPER_EXAMPLE, cursor: given });
    expect([status, json.errors[0].path]).toEqual([422, "cursor"]);
  }
});
