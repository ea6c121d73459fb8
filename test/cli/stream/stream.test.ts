import { expect, test } from "vitest";
import { PAPER_EXAMPLE } from "../../../src/catalogue/examples.ts";
import { commandWith, expectOutputsOf } from "../../support/command.ts";
import { pairs } from "../problems.ts";

const bifre = commandWith({
  "paper.json": PAPER_EXAMPLE,
  "two.json": { ...pairs(1), c: [1, 1], names: { variables: ["=1+1", "b"] } },
  "many.json": pairs(14),
  "endless.json": pairs(40),
});

test.each([
  ["minimal-solutions two.json", 0, /^0.5, 0\n0, 0.5\n$/, /^$/],
  [
    "minimal-solutions two.json --max 2 --format csv",
    0,
    /^\ufeff'=1\+1,b\r\n0.5,0\r\n0,0.5\r\n$/,
    /^$/,
  ],
  ["minimal-solutions two.json --max 1 --json", 4, /^\[0.5,0\]\n$/, /after 1, since --max/],
  ["minimal-solutions two.json --b 0.9", 3, /^$/, /no solution/],
  ["minimal-solutions two.json --max 0", 2, /^$/, /--max/],
  ["minimal-solutions paper.json", 2, /^$/, /bipolar/],
  ["minimal-solutions many.json --count", 0, /^16384\n$/, /^$/],
  ["minimal-solutions endless.json --count --max 7", 4, /^7\n$/, /--max/],
  ["minimal-solutions endless.json --count --work 5", 4, /^\d+\n$/, /limit on work/],
  ["minimal-solutions endless.json --work 2", 4, /\n$/, /after [1-9].*limit on work/],
  ["maximal-solutions two.json", 0, /^0.5, 0.5\n$/, /^$/],
])("bifre %s", expectOutputsOf(bifre));

test("an endless stream waits for its reader, and ends at Ctrl-C or a closed pipe", async () => {
  const until = (stop) =>
    bifre("minimal-solutions endless.json", {
      onStart: (child) => child.stdout.once("data", () => stop(child)),
    });
  expect(await until((child) => child.stdout.destroy())).toMatchObject({ code: 0, stderr: "" });
  const { code, stdout, stderr } = await until((child) => {
    child.stdout.pause();
    setTimeout(() => child.kill("SIGINT") && child.stdout.resume(), 700);
  });
  expect([code, stdout.at(-1)]).toEqual([130, "\n"]);
  expect(stderr).toContain(`stopped after ${stdout.split("\n").length - 1},`);
  expect(stdout.length).toBeLessThan(2e6);
});
