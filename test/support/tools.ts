// Programs that only some tests need. Those tests are skipped without them, but never under .ci/run.
import { execFile, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";

export const lacks = (program) =>
  !process.env.ALL_TOOLS && spawnSync(program, ["--version"]).error !== undefined;

export const execute = promisify(execFile);

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "bifre-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The text of the PDF that these tables make. Throws if they fail, or run into the margin. */
export async function typeset(tables) {
  const cwd = scratchFolder();
  const packages = new Set(tables.match(/(?<=^% Needs )\\usepackage.*/gm));
  writeFileSync(
    join(cwd, "paper.tex"),
    `\\documentclass{article}${[...packages].join("")}\\begin{document}\n${tables}\\end{document}`,
  );
  const { stdout } = await execute(
    "pdflatex",
    ["-halt-on-error", "-interaction=nonstopmode", "paper"],
    { cwd },
  ).catch((error) => {
    throw new Error(error.stdout || error.message);
  });
  if (stdout.includes("Overfull \\hbox")) throw new Error(stdout);
  return (await execute("pdftotext", ["-layout", "paper.pdf", "-"], { cwd })).stdout;
}
