// The browser's build, which fetches its pieces as it needs them. Each test has a process of its own,
// in which none has been fetched yet.
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { steinerCover } from "../../bench/clause-generators.ts";
import { PAPER_EXAMPLE, UNSOLVABLE_EXAMPLE } from "../../src/catalogue/examples.ts";
import { explain, solve } from "../../src/index.ts";
import { casesOf } from "../support/fixtures.ts";
import { execute } from "../support/tools.ts";

const urlOf = (path) => JSON.stringify(pathToFileURL(resolve(path)).href);

/** Calls `script` there with `given`. The pieces that match `slow` never arrive. */
async function run(script, given, slow = /^$/) {
  const code = `import ${urlOf("test/support/web-worker.ts")};
    import { registerHooks } from "node:module";
    import { setTimeout as sleep } from "node:timers/promises";
    import { createSolver } from ${urlOf("dist/async/bundle/index.js")};
    const fetched = [], held = Promise.withResolvers();
    globalThis.held = held.promise;
    registerHooks({ load(url, context, next) {
      const loaded = next(url, context);
      if (url.includes("/bundle/")) fetched.push(url.split("/").pop());
      return ${slow}.test(url) ? { ...loaded, source: "await held;" + loaded.source } : loaded;
    } });
    const output = await (${script})(${JSON.stringify(given)});
    process.stdout.write(JSON.stringify(output), () => process.exit());`;
  return JSON.parse((await execute(process.execPath, ["--input-type=module", "-e", code])).stdout);
}

test("warming up, and a problem that presolve finishes, fetch nothing", async () => {
  const script = `async (problem) => {
    const solver = createSolver();
    await sleep(1500);
    return [await solver.solve(problem), fetched, Worker.count];
  }`;
  expect(await run(script, PAPER_EXAMPLE)).toEqual([solve(PAPER_EXAMPLE), [], 1]);
});

test("a log has each line once, though the engines are fetched on the way", async () => {
  const [problem, log] = [steinerCover(9), []];
  const result = solve(problem, { onLog: (entry) => log.push(entry) });
  const script = `async (problem, log = []) =>
    [await createSolver().solve(problem, { onLog: (entry) => log.push(entry) }), log, Worker.count > 2]`;
  expect(await run(script, problem)).toEqual([result, log, true]);
});

test("every piece is fetched by some problem, with the library's results", async () => {
  const problems = [
    ...["unsolvable", "compositions", "objectives"]
      .flatMap((kind) => casesOf(kind).slice(0, 25))
      .map(({ problem }) => problem),
    steinerCover(9),
  ];
  const script = `async (problems, solver = createSolver()) =>
    [await Promise.all(problems.map((problem) => solver.solve(problem))), await solver.explain(problems[0]), fetched]`;
  const [results, explained, fetched] = await run(script, problems);
  expect([results, explained]).toEqual(
    JSON.parse(JSON.stringify([problems.map((problem) => solve(problem)), explain(problems[0])])),
  );
  const others = readdirSync("dist/async/bundle").filter((name) => !fetched.includes(name));
  expect(others).toEqual(["index.js", "node.js", "solver.js"]);
});

test("a slider gets answers, though a thread takes longer to start than an aborted call is given", async () => {
  const script = `async (problem) => {
    Worker.startMs = 250;
    const solver = createSolver({ latest: true });
    let status;
    for (let move = 0; move < 1000 && !status; move++) {
      solver.solve(problem).then((result) => (status = result.status), () => {});
      await sleep(50);
    }
    return status ?? null;
  }`;
  expect(await run(script, UNSOLVABLE_EXAMPLE)).toBe("infeasible");
});

test("a thread that has a piece, but not one that this needs, can be asked again", async () => {
  const script = `async (problem) => {
    const solver = createSolver();
    solver.explain(problem);
    while (!fetched.includes("questions.js")) await sleep(20);
    await sleep(200);
    const fresh = createSolver({ latest: true });
    fresh.explain(problem).catch(() => {});
    const last = fresh.explain(problem);
    await sleep(500);
    held.resolve();
    return (await last).objective;
  }`;
  expect(await run(script, PAPER_EXAMPLE, /ranges\.js/)).toBe(10.717);
});
