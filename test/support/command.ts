import { spawn } from "node:child_process";
import { resolve } from "node:path";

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
