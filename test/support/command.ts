import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect } from "vitest";

export const COMMAND = resolve("dist/cli/bifre.js");

/**
 * Writes the files to a temporary folder, each plain object as JSON. Returns a function that runs
 * the built command there, and has the folder as its `folder`.
 */
export function commandWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "bifre-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const [name, file] of Object.entries(files))
    writeFileSync(join(folder, name), file.constructor === Object ? JSON.stringify(file) : file);
  function run(line, { input, env, onStderr, onStart } = {}) {
    const args = Array.isArray(line) ? line : line.split(" ").filter(Boolean);
    const options = { cwd: folder, env: { ...process.env, ...env } };
    const child = spawn(process.execPath, [COMMAND, ...args], options);
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        output[stream] += text;
      });
    }
    child.stderr.once("data", () => onStderr?.(child));
    onStart?.(child);
    child.stdin.end(input);
    return new Promise((done) => child.on("close", (code) => done({ code, ...output })));
  }
  return Object.assign(run, { folder });
}

/** A test for rows of a command line, its exit code, and patterns for stdout and stderr. */
export const expectOutputsOf = (bifre) => async (line, code, stdout, stderr) => {
  expect(await bifre(line)).toEqual({
    code,
    stdout: expect.stringMatching(stdout),
    stderr: expect.stringMatching(stderr),
  });
};
