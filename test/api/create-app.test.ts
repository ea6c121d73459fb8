// `bifre/hono` as it is built, mounted in someone else's app: in Node, and in a Worker of their own.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { Hono } from "hono";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { expect, onTestFinished, test, vi } from "vitest";
import { unstable_readConfig } from "wrangler";
import { settingsOf } from "../../src/api/runtime/settings.ts";
import { PAPER_EXAMPLE } from "../../src/catalogue/examples.ts";
import { createClient } from "../../src/client/index.ts";
import { toFragment } from "../../src/formats/write/share-link.ts";

const ENTRY = resolve("dist/hono/create-app.js");
const { createApp } = await import(pathToFileURL(ENTRY).href);
const posting = (body, headers) => ({ method: "POST", body: JSON.stringify(body), headers });

test("the defaults are the standard profile's", () => {
  expect(settingsOf({})).toEqual(settingsOf(unstable_readConfig({ config: "wrangler.toml" }).vars));
});

test.each(["", "/solver", "/teams/:team/é"])(
  "under %j it needs no bindings, and leaves its host alone",
  async (mount) => {
    const host = new Hono()
      .use(async (c, next) => {
        c.set("log", "the host's");
        await c.req.text();
        await next();
        c.header("X-Host", c.get("log"));
      })
      .route(mount || "/", createApp())
      .get(`${mount}/v1/users`, (c) => c.text("users"))
      .notFound((c) => c.text("the host's 404", 404));
    const base = mount.replace(":team", "red");
    const client = createClient(`http://host.test${base}`, { fetch: host.request });
    const { id, objective } = await client.solve(PAPER_EXAMPLE, { noStore: mount === "" });
    expect([
      objective,
      (await client.solve(PAPER_EXAMPLE)).id,
      (await client.result(id)).id,
    ]).toEqual([10.717, id, id]);
    const refused = await host.request(`${base}/v1/solve`, posting({}));
    expect([refused.status, refused.headers.get("X-Host")]).toEqual([422, "the host's"]);
    expect((await host.request(`${base}/v1/solve`, { method: "PUT" })).status).toBe(405);
    expect((await (await host.request(`${base}/openapi.json`)).json()).servers).toEqual([
      { url: base || "/" },
    ]);
    const own = [await host.request(`${base}/v1/users`), await host.request(`${base}/v1/none`)];
    expect(await Promise.all(own.map((reply) => reply.text()))).toEqual([
      "users",
      "the host's 404",
    ]);
    expect(own[0].headers.get("Access-Control-Allow-Origin")).toBe(null);
  },
);

test("settings come from its options, and never from the host's vars", async () => {
  const env = { MAX_WORK: 3, JOBS: {}, RESULTS: "text", SOLVER_KEY: "k" };
  const app = createApp((given) => ({ API_KEYS: given.SOLVER_KEY, DEFAULT_WORK: 7 }));
  const ask = (Authorization) =>
    app.request("/v1/solve", posting(PAPER_EXAMPLE, { Authorization }), env);
  expect([
    (await ask("Bearer x")).status,
    (await (await ask("Bearer k")).json()).stats.workLimit,
  ]).toEqual([401, 7]);
  expect(() => createApp({ kv: {} })).toThrow("options.kv");
  expect(() => createApp({ MAX_WORK: "lots" })).toThrow("MAX_WORK");
});

test.each([
  () => ({ API_KEY: "k" }),
  async () => ({ API_KEYS: "k" }),
  (env) => ({ API_KEYS: env.UNSET }),
])("a slip in the options %s leaves no route open", async (options) => {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const reply = await createApp(options).request("/v1/solve", posting(PAPER_EXAMPLE), {});
  expect([reply.status, logged.mock.calls[0][0].message]).toEqual([
    500,
    expect.stringMatching(/^options/),
  ]);
});

test("two apps share no cache", async () => {
  const [keyed, open] = [createApp({ API_KEYS: "k" }), createApp()];
  const { id } = await (
    await keyed.request("/v1/solve", posting(PAPER_EXAMPLE, { Authorization: "Bearer k" }))
  ).json();
  expect((await open.request(`/v1/results/${id}`)).status).toBe(404);
});

test.each([
  ["2026-12-01", 200],
  ["2024-01-01", 415],
])(
  "in a Worker of %s, it uses the KV and the limiter that it is given",
  async (compatibilityDate, linkStatus) => {
    const contents = `import { Hono } from "hono"; import { createApp } from ${JSON.stringify(ENTRY)};
    export default new Hono()
      .route("/named", createApp((env) => ({ RESULTS: env.MINE, REQUEST_LIMITER: undefined })))
      .route("/default", createApp());`;
    const [{ text }] = buildSync({
      stdin: { contents, resolveDir: "." },
      bundle: true,
      format: "esm",
      write: false,
    }).outputFiles;
    const miniflare = new Miniflare(
      convertV4MiniflareOptions({
        modules: [{ type: "ESModule", path: "host.js", contents: text }],
        compatibilityDate,
        kvNamespaces: ["MINE", "RESULTS"],
        ratelimits: { REQUEST_LIMITER: { namespace_id: "1", simple: { limit: 2, period: 60 } } },
        host: "127.0.0.1",
        port: 0,
        cf: false,
        handleStructuredLogs: vi.fn(),
      }),
    );
    onTestFinished(() => miniflare.dispose());
    const { origin } = await miniflare.ready;
    const ask = async (mount, sense) =>
      (await fetch(`${origin}/${mount}/v1/solve`, posting({ ...PAPER_EXAMPLE, sense }))).json();
    for (const [mount, name, sense] of [
      ["named", "MINE", "min"],
      ["default", "RESULTS", "max"],
    ]) {
      const [{ id }, kv] = [await ask(mount, sense), await miniflare.getKVNamespace(name)];
      await expect
        .poll(async () => (await kv.list()).keys.map((key) => key.name), { timeout: 30_000 })
        .toEqual([`v1:solve:${id}`]);
    }
    await expect
      .poll(async () => (await ask("default")).code, { timeout: 30_000 })
      .toBe("rate-limited");
    expect((await ask("named")).status).toBe("optimal");
    const link = `${origin}/named/v1/solve?problem=${(await toFragment(PAPER_EXAMPLE)).slice(1)}`;
    expect((await fetch(link)).status).toBe(linkStatus);
  },
);
