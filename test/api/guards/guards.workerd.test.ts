import { beforeEach, describe, expect, test, vi } from "vitest";
import { networkOf } from "../../../src/api/guards/rate-limits.ts";
import { PAPER_EXAMPLE, SUPPLIER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { steinerProblem } from "../../support/hard.ts";
import {
  call,
  clearCache,
  HIT,
  heavyProblem,
  limiterOf,
  lookUp,
  newClient,
  post,
  solve,
} from "../workerd.ts";

beforeEach(clearCache);

describe("CORS", () => {
  test("is on every kind of reply", async () => {
    const { json } = await solve(PAPER_EXAMPLE);
    const etag = (await lookUp(json.id)).headers.get("ETag");
    const replies = [
      await solve(PAPER_EXAMPLE),
      await call("/v1/solve", { method: "OPTIONS" }),
      await lookUp(json.id, { headers: { "If-None-Match": etag } }),
      await solve("{"),
      await solve(PAPER_EXAMPLE, { bindings: { API_KEYS: "k" } }),
      await call("/nowhere"),
      await call("/v1/batch"),
    ];
    expect(replies.map(({ status }) => status)).toEqual([200, 204, 304, 400, 401, 404, 405]);
    for (const { headers } of replies) {
      expect(headers.get("Access-Control-Allow-Origin")).toBe("*");
      expect(headers.get("Access-Control-Expose-Headers")).toMatch(
        /Cache-Status.*ETag.*Retry-After.*X-Request-Id/,
      );
    }
    expect(replies[1].headers.get("Access-Control-Allow-Headers")).toMatch(
      /Authorization.*Cache-Control/,
    );
    expect([replies[6].headers.get("Allow"), replies[6].json.code]).toEqual([
      "POST",
      "method-not-allowed",
    ]);
  });

  test("can be confined to some origins", async () => {
    const bindings = { ALLOWED_ORIGINS: "https://a.test/, https://b.test" };
    const allowed = async (Origin) => {
      const { headers } = await call("/v1/limits", { bindings, headers: { Origin } });
      return [headers.get("Access-Control-Allow-Origin"), headers.get("Vary")];
    };
    expect(await allowed("https://a.test")).toEqual(["https://a.test", "Origin"]);
    expect(await allowed("https://a.test.evil.test")).toEqual([null, "Origin"]);
  });
});

test("browsers may keep a result, but not a 404", async () => {
  const { json } = await solve(PAPER_EXAMPLE);
  const found = await lookUp(json.id);
  expect(found.headers.get("Cache-Control")).toBe("public, max-age=86400");
  const statusWith = async (tag) =>
    (await lookUp(json.id, { headers: { "If-None-Match": tag } })).status;
  expect([
    await statusWith(`"x", W/${found.headers.get("ETag")}`),
    await statusWith('"x"'),
  ]).toEqual([304, 200]);
  const { headers } = await lookUp("0".repeat(64));
  expect([headers.get("Cache-Control"), headers.get("ETag")]).toEqual(["no-store", null]);
});

test("keys, once set, guard solving and results, and leave the catalogue open", async () => {
  const bindings = { API_KEYS: "first-key, second-key" };
  const statusWith = async (Authorization) =>
    (await solve(PAPER_EXAMPLE, { bindings, headers: { Authorization } })).status;
  const attempts = [
    "Bearer first-key",
    "bearer second-key",
    "Bearer first",
    "Bearer ",
    "first-key",
    "Bearer first-key,",
  ];
  expect(await Promise.all(attempts.map(statusWith))).toEqual([200, 200, 401, 401, 401, 401]);
  const path = `/v1/results/${(await solve(PAPER_EXAMPLE)).json.id}`;
  expect((await call(path, { bindings })).headers.get("WWW-Authenticate")).toBe("Bearer");
  const { headers } = await call(path, { bindings, headers: { Authorization: attempts[0] } });
  expect(headers.get("Cache-Control")).toMatch(/^private/);
  expect((await call("/v1/limits", { bindings })).json.needsKey).toBe(true);
});

describe("the limit on work", () => {
  const hard = { ...steinerProblem(4), limits: { work: 80 } };

  test("refuses heavy requests, and still serves light ones and repeats", async () => {
    const bindings = { WORK_LIMITER: limiterOf(0) };
    const refused = await solve(hard, { bindings });
    expect([refused.status, refused.headers.get("Retry-After")]).toEqual([429, "60"]);
    expect((await solve(PAPER_EXAMPLE, { bindings })).status).toBe(200);
    await solve(hard);
    expect((await solve(hard, { bindings })).cache).toBe(HIT);
  });

  test("is charged at admission, so that requests that come at once are not all let in", async () => {
    const options = { bindings: { WORK_LIMITER: limiterOf(60) }, headers: newClient() };
    const replies = await Promise.all(
      Array.from({ length: 12 }, (_, at) =>
        solve({ ...heavyProblem(at), limits: { work: 10_000 } }, options),
      ),
    );
    expect(replies.filter(({ status }) => status === 200)).toHaveLength(6);
    expect(replies.filter(({ status }) => status === 429)).toHaveLength(6);
  });

  test("counts by the work spent, once that is known", async () => {
    const WORK_LIMITER = limiterOf(60);
    const options = { bindings: { WORK_LIMITER }, headers: newClient() };
    for (let at = 0; at < 8; at++)
      expect((await solve({ ...heavyProblem(at), limits: { work: 10_000 } }, options)).status).toBe(
        200,
      );
    expect(WORK_LIMITER.total()).toBe(10 + 8);
    await solve({ ...hard, limits: { work: 1100 } }, { ...options, headers: newClient() });
    expect(WORK_LIMITER.total()).toBe(10 + 8 + 2);
  });

  test("lets requests through when it is broken, or off", async () => {
    const broken = { limit: () => Promise.reject(new Error("down")) };
    expect(
      (await solve(hard, { bindings: { WORK_LIMITER: broken, REQUEST_LIMITER: broken } })).status,
    ).toBe(200);
    await clearCache();
    expect(
      (await solve(hard, { bindings: { WORK_LIMITER: limiterOf(0), RATE_LIMITS: "off" } })).status,
    ).toBe(200);
  });
});

test("an IPv6 client is its /64", () => {
  const addresses = ["2001:db8::1", "2001:0DB8:0:0:ffff:1:2:3", "2001:db8:0:1::", "192.0.2.1"];
  expect(addresses.map((address) => networkOf(address))).toEqual([
    "2001:db8:0:0",
    "2001:db8:0:0",
    "2001:db8:0:1",
    "192.0.2.1",
  ]);
});

describe("the log", () => {
  async function logged(request) {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    const reply = await request();
    const lines = log.mock.calls.map(([line]) => line);
    log.mockRestore();
    expect(lines).toHaveLength(1);
    return { reply, line: lines[0], entry: JSON.parse(lines[0]) };
  }

  test("has one line a request, with nothing of the problem", async () => {
    const { reply, entry } = await logged(() => solve(SUPPLIER_EXAMPLE));
    const requestId = reply.headers.get("X-Request-Id");
    const bytes = JSON.stringify(SUPPLIER_EXAMPLE).length;
    expect(entry).toEqual({
      method: "POST",
      route: "/v1/solve",
      status: 200,
      cache: "fwd=miss; stored",
      requestId,
      bytes,
      work: reply.json.stats.work,
    });
    expect((await logged(() => lookUp(reply.json.id))).entry.route).toBe("/v1/results/:id");
    expect(
      (await logged(() => solve({ ...SUPPLIER_EXAMPLE, tnorm: "secret" }))).line,
    ).not.toContain("secret");
  });

  test("an unexpected error is a 500 with a request id, and its message goes nowhere", async () => {
    const digest = vi
      .spyOn(crypto.subtle, "digest")
      .mockRejectedValue(new RangeError("secret\n    at secret"));
    const { reply, line, entry } = await logged(() => solve(PAPER_EXAMPLE));
    digest.mockRestore();
    expect(reply.json).toMatchObject({ status: 500, code: "internal", requestId: entry.requestId });
    expect(reply.headers.get("Access-Control-Allow-Origin")).toBe("*");
    expect(entry.error).toMatch(/^RangeError \| at /);
    expect(reply.text + line).not.toContain("secret");
    expect(reply.text).not.toContain("RangeError");
  });

  test("names a bad setting", async () => {
    const { entry } = await logged(() => call("/v1/limits", { bindings: { MAX_WORK: "lots" } }));
    expect(entry).toMatchObject({
      status: 500,
      error: "The setting MAX_WORK is missing or invalid.",
    });
  });
});

test('JOBS = "local" leaves jobs off on a public host', async () => {
  const bindings = { JOBS: "local" };
  expect((await post("/v1/jobs", PAPER_EXAMPLE, { bindings })).json.code).toBe("jobs-off");
  expect((await call("/v1/limits", { bindings })).json.jobs).toBe(null);
});
