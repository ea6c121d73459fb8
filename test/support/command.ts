import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { expect } from "vitest";

/** Runs the built command in a folder. */
export const commandIn =
  (folder) =>
  (line, { input, env, onStderr, onStart } = {}) => {
    const child = spawn(
      process.execPath,
      [
        resolve("dist/cli/bifre.js"),
        ...(Array.isArray(line) ? line : line.split(" ").filter(Boolean)),
      ],
      { cwd: folder, env: { ...process.env, ...env } },
    );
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
  };

/** A test for rows of a command line, its exit code, and patterns for its two outputs. */
export const expectOutputsOf = (bifre) => async (line, code, stdout, stderr) => {
  expect(await bifre(line)).toEqual({
    code,
    stdout: expect.stringMatching(stdout),
    stderr: expect.stringMatching(stderr),
  });
};
