import { describe, expect, test } from "vitest";
import { atLeast } from "../../../bench/fuzzy-generators.ts";
import { Random } from "../../../bench/random.ts";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { limiterOf, post, solve } from "../workerd.ts";

const named = { ...UNSOLVABLE_EXAMPLE, names: { variables: ["a", "thé", "c"] } };
const clean = JSON.stringify(named, null, 2).replaceAll("\n", "\r\n");
const utf16 = (text, isLittleEndian) =>
  Uint8Array.from({ length: 2 * text.length }, (_, at) => {
    const unit = text.charCodeAt(at >> 1);
    return (at % 2 === 0) === isLittleEndian ? unit & 255 : unit >> 8;
  });

const streamOf = (chunks) =>
  new ReadableStream({
    pull(controller) {
      const { done, value } = chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });

describe("as people really send it", () => {
  test.each([
    ["a byte-order mark", new TextEncoder().encode(`\ufeff${clean}`)],
    ["UTF-16 LE", utf16(`\ufeff${clean}`, true)],
    ["UTF-16 BE", utf16(`\ufeff${clean}`, false)],
    ["UTF-16 LE with no mark", utf16(clean, true)],
    ["UTF-16 BE with no mark", utf16(clean, false)],
    ["Windows-1252", Uint8Array.from(clean, (character) => character.charCodeAt(0))],
    [
      "numbers in quotes",
      JSON.stringify(named, (_, value) => (typeof value === "number" ? String(value) : value)),
    ],
    [
      "one byte at a time",
      streamOf([...new TextEncoder().encode(clean)].map((byte) => Uint8Array.of(byte)).values()),
    ],
  ])("%s", async (_, body) => {
    expect((await solve(body)).json).toEqual((await solve(clean)).json);
  });

  test.each(["text/plain", "application/x-www-form-urlencoded", "multipart/form-data", "nonsense"])(
    "as %s",
    async (type) => {
      expect(
        (await solve(PAPER_EXAMPLE, { headers: { "Content-Type": type } })).json.objective,
      ).toBe(10.717);
    },
  );

  test.each([
    ['{\n  "b": [0.5, 0.2,]\n}', 'line 2, column 18: found "]", expected a value'],
    ['{"b": [1]\r\n "c": [1]}', 'line 2, column 2: found ""c"", expected a comma'],
    ["{tnorm: 1}", 'line 1, column 2: found "tnorm"'],
    ['{"c": [NaN]}', 'line 1, column 8: found "NaN"'],
    ['{"b": [1', "line 1, column 9: found the end"],
    ["", "line 1, column 1: found the end, expected a value"],
  ])("the syntax error in %j is placed", async (body, words) => {
    expect((await solve(body)).json).toMatchObject({
      status: 400,
      code: "invalid-json",
      detail: expect.stringContaining(words),
    });
  });

  test("a matrix that fits only when transposed gets that hint", async () => {
    const { json } = await solve({
      tnorm: "product",
      aPlus: [
        [1, 0, 0],
        [0, 1, 0],
      ],
      b: [0.1, 0.2, 0.3],
      c: [1, 1],
    });
    expect(json).toMatchObject({ status: 422, detail: expect.stringContaining("transpose") });
  });
});

describe("past a limit, the reply names it and points to the library", () => {
  function expectOver({ status, json }, limit) {
    expect([status, json.code]).toEqual([413, "too-large"]);
    expect(json.detail).toContain(`The limit is ${limit} in /v1/limits`);
    expect(json.detail).toContain("library");
    expect(json.detail).not.toContain("npm");
  }
  const sparse = (rows, columns) => ({
    tnorm: "product",
    aPlus: { rows, columns, entries: [] },
    b: [0],
  });

  test.each([
    ["a huge declared width", sparse(1, 1e15), "maxSize.variables"],
    ["a huge declared height", sparse(1e9, 1), "maxSize.equations"],
    ["deep nesting", "[".repeat(100_000), "maxDepth"],
    ["many empty lists", `[${"[],".repeat(700_000)}1]`, "maxSize.cells"],
  ])("%s", async (_, body, limit) => expectOver(await solve(body), limit));

  test("a matrix of objects has the wrong shape, and is not too large", async () => {
    const row = Object.fromEntries(Array.from({ length: 40 }, (_, j) => [`x${j}`, 0.5]));
    const { status, json } = await solve({
      tnorm: "product",
      aPlus: Array(30).fill(row),
      b: Array(30).fill(0.5),
    });
    expect([status, json.errors]).toEqual([
      422,
      [{ path: "aPlus", message: expect.stringContaining("a list of rows, such as [[0.9") }],
    ]);
    expect((await solve(`[${"{},".repeat(2000)}1]`)).status).toBe(422);
  });

  test("brackets inside names are not nesting", async () => {
    const names = { variables: ['\\"'.repeat(3) + "[".repeat(99), "b", "c"] };
    expect((await solve({ ...named, names })).status).toBe(200);
  });

  test("too many cells", async () => {
    expectOver(await solve(PAPER_EXAMPLE, { bindings: { MAX_CELLS: 199 } }), "maxSize.cells");
    expect((await solve(PAPER_EXAMPLE, { bindings: { MAX_CELLS: 200 } })).status).toBe(200);
  });

  test.each(["solve", "solution-set", "export"])("a model too large for /v1/%s", async (route) => {
    const problem = atLeast(new Random(1), "product", 30, 30);
    expectOver(
      await post(`/v1/${route}`, problem, { bindings: { MAX_SEARCH_SIZE: 500 } }),
      "maxSearchSize",
    );
  });

  test("an endless body with no length is cut off early", async () => {
    let sent = 0;
    const spaces = {
      next: () => ({ value: new Uint8Array(10_000).fill(32), done: ++sent > 1000 }),
    };
    expectOver(
      await solve(streamOf(spaces), { bindings: { MAX_BODY_BYTES: 50_000 } }),
      "maxBodyBytes",
    );
    expect(sent).toBeLessThan(20);
  });
});

describe("a compressed body", () => {
  const pack = async (text, format = "gzip") =>
    new Response(new Blob([text]).stream().pipeThrough(new CompressionStream(format))).bytes();
  const as = (coding, bindings) => ({ headers: { "Content-Encoding": coding }, bindings });

  test.each([
    ["gzip", "gzip"],
    ["X-GZIP", "gzip"],
    ["identity, gzip", "gzip"],
    ["deflate", "deflate"],
  ])("is read as %s", async (coding, format) => {
    const long = JSON.stringify(atLeast(new Random(1), "product", 40, 40));
    for (const text of [clean, long])
      expect((await solve(await pack(text, format), as(coding))).json).toEqual(
        (await solve(text)).json,
      );
  });

  test.each(["br", "zstd", "gzip, gzip", "constructor"])("%s is a 415", async (coding) => {
    const { status, json, headers } = await solve(clean, as(coding));
    expect([status, json.code, headers.get("Accept-Encoding")]).toEqual([
      415,
      "unsupported-encoding",
      "gzip, deflate",
    ]);
    expect(json.detail).toContain(`"${coding}"`);
  });

  test.each([
    ["not compressed", () => clean],
    ["cut short", (bytes) => bytes.slice(0, -4)],
    ["damaged", (bytes) => bytes.with(-6, bytes.at(-6) ^ 1)],
    ["followed by more", (bytes) => Uint8Array.of(...bytes, 1, 2, 3)],
  ])("that is %s is refused", async (_, spoil) => {
    expect((await solve(spoil(await pack(clean)), as("gzip"))).json).toMatchObject({
      status: 400,
      detail: expect.stringContaining("Content-Encoding"),
    });
  });

  test("is held to the limit once inflated, and is not inflated to its end", async () => {
    const ofBytes = (length) => JSON.stringify(PAPER_EXAMPLE).padEnd(length);
    const limit = as("gzip", { MAX_BODY_BYTES: 50_000 });
    expect((await solve(await pack(ofBytes(50_000)), limit)).status).toBe(200);
    expect((await solve(await pack(ofBytes(50_001)), limit)).json.detail).toMatch(
      /inflates.*maxBodyBytes/,
    );
    // The wrong checksum at its end would be a 400.
    const bomb = await pack(" ".repeat(20_000_000));
    expect((await solve(bomb.with(-6, bomb.at(-6) ^ 1), limit)).status).toBe(413);
  });

  test("counts as heavy work by its inflated size", async () => {
    const spent = as("gzip", { WORK_LIMITER: limiterOf(0) });
    expect((await solve(await pack(clean.padEnd(2_100_000)), spent)).status).toBe(429);
    expect((await solve(await pack(clean), spent)).status).toBe(200);
  });
});

test("large bodies take turns, and small ones never wait", async () => {
  const bindings = { MAX_BODY_BYTES: 400_000 };
  const padding = new Uint8Array(350_000).fill(32);
  const { readable, writable } = new TransformStream();
  const writer = writable.getWriter();
  const first = solve(readable, { bindings });
  await writer.write(padding);
  await writer.write(Uint8Array.of(32));
  const large = " ".repeat(350_000) + clean;
  const refused = await solve(large, { bindings });
  expect([refused.status, refused.headers.get("Retry-After")]).toEqual([429, "1"]);
  expect((await solve(clean, { bindings })).status).toBe(200);
  await writer.write(new TextEncoder().encode(clean));
  await writer.close();
  expect([(await first).status, (await solve(large, { bindings })).status]).toEqual([200, 200]);
});
