// Runs the programs that only some tests need. Without one, its tests are skipped, unless ALL_TOOLS
// is set, as it is by .ci/run.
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

/** The text of the PDF of these LaTeX tables. Throws if they fail to compile, or overflow the page. */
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
