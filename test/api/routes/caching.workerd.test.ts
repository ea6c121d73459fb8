// The GET form of the questions, `?fields=`, and what each reply lets a cache do.
import { beforeEach, expect, test, vi } from "vitest";
import { SOLVER_VERSION } from "../../../src/api/cache/record.ts";
import { OPERATIONS } from "../../../src/api/schemas/operations.ts";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { questionNames } from "../../../src/core/host.ts";
import { toFragment } from "../../../src/formats/write/share-link.ts";
import { steinerProblem } from "../../support/hard.ts";
import { call, clearCache, HIT, post, solve } from "../workerd.ts";

beforeEach(clearCache);

const get = (route, problem, options, query = {}) =>
  call(
    `/v1/${route}?${new URLSearchParams({ problem: typeof problem === "string" ? problem : JSON.stringify(problem), ...query })}`,
    options,
  );
const controlOf = ({ headers }) => [
  headers.get("Cache-Control"),
  headers.get("Cloudflare-CDN-Cache-Control"),
];
const [SHARED, PRIVATE, UNKEPT] = [
  ["public, max-age=60", "max-age=86400"],
  ["private, max-age=60", null],
  ["no-store", null],
];

test.each(questionNames())(
  "a GET of %s gives what its POST does, and only the GET may be kept",
  async (name) => {
    const [, body] = OPERATIONS.find(
      ({ path, request }) => path === `/v1/${name}` && request,
    ).request;
    const replies = [
      await get(name, body),
      await get(name, await toFragment(body)),
      await get(name, (await toFragment(body)).slice(1)),
    ];
    const posted = await post(`/v1/${name}`, body);
    expect([posted.status, controlOf(posted)]).toEqual([200, UNKEPT]);
    for (const reply of replies)
      expect([reply.text, reply.headers.get("Content-Type"), controlOf(reply)]).toEqual([
        posted.text,
        posted.headers.get("Content-Type"),
        SHARED,
      ]);
  },
);

test("the ETag is of the reply and the solver's version, and gives a 304", async () => {
  const tagOf = async (...all) => (await get("solve", ...all)).headers.get("ETag");
  const tag = await tagOf(PAPER_EXAMPLE);
  expect(tag).toMatch(new RegExp(`^"${SOLVER_VERSION}-`));
  expect([
    await tagOf(UNSOLVABLE_EXAMPLE),
    await tagOf(PAPER_EXAMPLE, {}, { fields: "x" }),
  ]).not.toContain(tag);
  const again = (known) => get("solve", PAPER_EXAMPLE, { headers: { "If-None-Match": known } });
  const same = await again(`"other", W/${tag}`);
  expect([same.status, same.text, same.headers.get("ETag"), same.cache, controlOf(same)]).toEqual([
    304,
    "",
    tag,
    HIT,
    SHARED,
  ]);
  expect((await again(tag.replace(`"${SOLVER_VERSION}-`, `"${SOLVER_VERSION - 1}-`))).status).toBe(
    200,
  );
});

test.each([{}, { MEMORY_CACHE_BYTES: 4e6 }])(
  "an answer that a limit cut short is never kept, with %o",
  async (bindings) => {
    for (const limits of [{ work: 1 }, { gap: 0.9 }]) {
      const problem = { ...steinerProblem(3), limits };
      const replies = [
        await get("solve", problem, { bindings }),
        await get("solve", problem, { bindings }),
      ];
      expect(replies[1].cache).toBe(HIT);
      for (const reply of replies)
        expect([reply.json.status, controlOf(reply), reply.headers.get("ETag")]).toEqual([
          "feasible",
          UNKEPT,
          null,
        ]);
    }
  },
);

test.each([
  [{ bindings: { API_KEYS: "k" }, headers: { Authorization: "Bearer k" } }, PRIVATE],
  [{ headers: { Authorization: "Basic of-the-host" } }, PRIVATE],
  [{ bindings: { HTTP_CACHE: "private" } }, PRIVATE],
  [{ headers: { "Cache-Control": "no-store" } }, UNKEPT],
  [{ bindings: { KV_KEEP_SECONDS: 600 } }, [SHARED[0], "max-age=600"]],
  [{ method: "HEAD" }, SHARED],
])("a final answer under %j", async (options, expected) => {
  const reply = await get("solve", PAPER_EXAMPLE, options);
  expect([reply.status, controlOf(reply)]).toEqual([200, expected]);
});

test("every route says what a cache may do, and no error may be kept", async () => {
  const kept = [];
  for (const { method, path } of [
    ...OPERATIONS,
    { method: "put", path: "/v1/solve" },
    { method: "get", path: "/nowhere" },
  ]) {
    const reply = await call(path, { method: method.toUpperCase() });
    if (controlOf(reply)[0] !== "no-store") kept.push([path, reply.status, controlOf(reply)[0]]);
  }
  expect(kept).toEqual(
    ["/v1/tnorms", "/v1/examples", "/openapi.json"].map((path) => [path, 200, SHARED[0]]),
  );
});

test.each([
  ["", 422, "problem: found nothing"],
  ["{", 400, "line 1"],
  ["[]", 422, "expected an object"],
  ["1.!", 422, "damaged"],
  ["1.AAAA", 422, "damaged"],
  ["2.AAAA", 422, "later version"],
])("the problem %j is refused", async (problem, status, words) => {
  expect((await get("solve", problem)).json).toMatchObject({
    status,
    detail: expect.stringContaining(words),
  });
});

test("an address is held to the limits of a body", async () => {
  const long = { ...PAPER_EXAMPLE, $schema: " ".repeat(60_000) };
  for (const problem of [long, await toFragment(long)])
    expect(
      (await get("solve", problem, { bindings: { MAX_BODY_BYTES: 50_000 } })).json.detail,
    ).toContain("maxBodyBytes");
});

test("a problem is given once, and in one place", async () => {
  const problem = JSON.stringify(PAPER_EXAMPLE);
  const twice = await call(
    `/v1/solve?${new URLSearchParams([
      ["problem", problem],
      ["problem", "{}"],
    ])}`,
  );
  expect(twice.json.detail).toContain("twice");
  expect(
    (await post(`/v1/solve?${new URLSearchParams({ problem })}`, problem)).json.detail,
  ).toContain("GET");
  expect((await get("solve", problem, {}, { work: 5 })).json.detail).toContain(
    'in the problem, as "limits.work"',
  );
});

test("the log has nothing of an address", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await get("solve", { ...PAPER_EXAMPLE, $schema: "secret" });
  await get("solve", "secret");
  const lines = log.mock.calls.map(([line]) => line);
  log.mockRestore();
  expect(lines.map((line) => [JSON.parse(line).route, line.includes("secret")])).toEqual([
    ["/v1/solve", false],
    ["/v1/solve", false],
  ]);
});

test("fields picks from any answer, and leaves the cached one whole", async () => {
  const picked = await post("/v1/solve?fields=objective,status", PAPER_EXAMPLE);
  const { json } = await solve(PAPER_EXAMPLE);
  expect([picked.json, json.x.length]).toEqual([{ status: "optimal", objective: 10.717 }, 10]);
  expect((await call(`/v1/results/${json.id}?fields=x,id`)).json).toEqual({
    id: json.id,
    x: json.x,
  });
  expect((await get("solution-set", PAPER_EXAMPLE, {}, { fields: "complete" })).json).toEqual({
    complete: true,
  });
});

test.each([
  ["solve?fields=x,objectve", 'Did you mean "objective"?'],
  ["solve?field=x", 'Did you mean "fields"?'],
  ["ranges?fields=x", "expected one of id, status, ranges"],
  ["export?fields=lp", "gives text"],
])("/v1/%s is refused", async (path, words) => {
  expect((await post(`/v1/${path}`, PAPER_EXAMPLE)).json).toMatchObject({
    status: 422,
    detail: expect.stringContaining(words),
  });
});
