import { describe, expect, test } from "vitest";
import { loadFiles } from "../../../../../src/formats/read/read-files.ts";
import { draftOf } from "../../../../../src/web/state/draft.ts";
import { withPaste } from "../../../../../src/web/state/pasting.ts";
import { file, load, read } from "../../../../support/files.ts";

describe("a passage", () => {
  const tex = String.raw;
  const given = tex`$A = \begin{bmatrix} 0.9 & 0.6 \\ 0.3 & 0.8 \end{bmatrix}$, $b = (0.36, 0.4)$`;
  const costed = `${given}, $c = (1, 2)$`;

  test.each([
    tex`$\min_j \max(a_{ij}, x_j) = b_i$`,
    tex`$\min_{j=1}^n \{\max\{a_{ij}, x_j\}\} = b_i$`,
    tex`$b_i = \min_j S(a_{ij}, x_j)$`,
    tex`$\bigwedge_{j=1}^n (a_{ij} \to x_j) \ge b_i$`,
    tex`$\inf_j I(a_{ij}, x_j) = b_i$`,
    tex`$\underset{j}{\min} \max(a_{ij}, x_j) = b_i$`,
    tex`$\max_j \frac{a_{ij} + x_j}{2} = b_i$`,
    tex`$\max_j (a_{ij} + x_j)/2 = b_i$`,
    tex`$A \circ x = b$ under the min-max composition`,
    tex`$A \circ x = b$ under the inf-$\rightarrow$ composition`,
  ])("with %s needs its composition", async (text) => {
    for (const [name, source] of [
      ["p.tex", `${given}, ${text}`],
      ["p.md", `# Title\n\n${given}, ${text}\n\n\`\`\`matlab\nc = [1 2];\n\`\`\``],
    ])
      await expect(read(name, source)).rejects.toThrow("--composition");
    const chosen = { composition: "min-s" };
    const fields = await read("p.tex", `${given}, ${text}`, undefined, { chosen });
    expect([fields.composition, fields.sense]).toEqual(["min-s", undefined]);
  });

  test.each([
    tex`$\max_j \min(a_{ij}, x_j) = b_i$`,
    tex`$\max_{j=1}^n \{\min\{a_{ij}, x_j\}\} = b_i$`,
    tex`$\underset{j}{\max} \min(a_{ij}, x_j) = b_i$`,
    tex`$\sup_{j \in J} \min(a_{ij}, x_j) = b_i$`,
    tex`$\bigvee_{j=1}^n \min(a_{ij}, x_j) = b_i$`,
    tex`$\bigvee_j (a_{ij} \wedge x_j) = b_i$, and $\hat{x}_j = \min_i (a_{ij} \to b_i)$`,
    tex`$\min(a_{ij}, x_j) \le b_i$`,
    tex`$\min \sum_{j=1}^n c_j x_j$ s.t. $\max_j \min(a_{ij}, x_j) = b_i$`,
    tex`$T(x, y) = \max(0, x + y - 1)$, $f(x) = 1 - x$, and $\min(x, y)$`,
    tex`the max-min composition, unlike the min-max one`,
  ])("with %s is max-t and linear", async (text) => {
    const { composition, objective } = await read("p.tex", `${costed}, ${text}`);
    expect(composition ?? objective).toBeUndefined();
  });

  test.each([
    [tex`$\min \max_j x_j$`, "min"],
    [tex`$\min_x \max_{j=1}^n \min(c_j, x_j)$`, "min"],
    [tex`Minimize $Z(x) = \max_j (c_j \wedge x_j)$`, "min"],
    [tex`$\min z = \bigvee_j x_j$`, "min"],
    [tex`$\max \prod_j x_j^{c_j}$`, "max"],
    [tex`$\max \min_j c_j x_j$`, "max"],
    [tex`$\min \sum_j \sqrt{c_j x_j}$`, "min"],
    [tex`$\min \sum_j x_j^2$`, "min"],
    [tex`$\max \frac{c^T x + 1}{d^T x + 2}$`, "max"],
    [tex`$\max f(x)$, where $f(x) = \frac{c^T x}{d^T x}$`, "max"],
    [tex`$\min \|x\|_2$`, "min"],
  ])("with %s needs its objective, and gives its sense", async (text, sense) => {
    await expect(read("p.tex", `${costed}, ${text}`)).rejects.toThrow("--objective");
    const objective = { combine: "max", term: "c*x" };
    const { fields } = await loadFiles([
      file("p.tex", `${costed}, ${text}`),
      file("more.json", JSON.stringify({ objective })),
    ]);
    expect(fields).toMatchObject({ objective, sense, c: [1, 2] });
  });

  test.each([
    [tex`${given}, $\min 2x_1^2 + 3x_2^2$`, "no list of costs"],
    [tex`${given}, $\sum_j \min(a_{ij}, x_j) \ge b_i$`, "a sum of terms"],
    [`${given}, $A^- = 1 - A$, with the product negation`, "--negation"],
  ])("is refused: %s", async (text, words) => {
    const chosen = { objective: { term: "c*x^2" } };
    await expect(load("p.tex", text, undefined, { chosen })).rejects.toThrow(words);
  });

  test("pasted into the playground, takes the composition that is chosen there", async () => {
    const draft = draftOf({ tnorm: "minimum", composition: "min-s", aPlus: [[0.2]], b: [0.4] });
    const sheet = "A+,p,q,b\nr,0.8,0.1,0.4\ns,0.5,0.2,0.3\n";
    const paste = (text) => withPaste(draft, text, { grid: "aPlus", row: 0, column: 0 }, false);
    expect((await paste(`${given}, a min-max system`)).draft.settings.composition).toBe("min-s");
    expect((await paste(sheet)).summary).toContain("no composition, so it is max-t");
  });
});
