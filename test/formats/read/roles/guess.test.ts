import { describe, expect, test } from "vitest";
import { loadFiles } from "../../../../src/formats/read/read-files.ts";
import { toPlain } from "../../../../src/formats/write/plain-problem.ts";
import { file, flip, load, read, readFiles } from "../../../support/files.ts";

const A = [
  [0.9, 0.6, 0.2],
  [0.3, 0.8, 0.5],
];
const together = (parts, options) =>
  loadFiles(
    Object.entries(parts).map(([part, text]) => file(`${part}.csv`, text)),
    options,
  );

describe("a plain table", () => {
  const table = (heading, more = "") =>
    `Survey\nsymptom,flu,cold,pox,${heading}\nfever,0.9,0.6,0.2,0.36\ncough,0.3,0.8,0.5,0.4\n${more}`;
  const names = { variables: ["flu", "cold", "pox"], equations: ["fever", "cough"] };
  const expected = { aPlus: A, b: [0.36, 0.4], names };

  test.each(["observed", "Measured value", "b", "Target (mean)"])("ends in %s", async (heading) => {
    for (const name of ["data.csv", "plan-a.csv", "plan-b.csv"])
      expect(await read(name, table(heading))).toEqual(expected);
  });

  test("gives up its measurements to --b, or warns that they have become a variable", async () => {
    const withB = (text, options) =>
      loadFiles([file("data.csv", text), file("--b", "0.1,0.2", "b")], options);
    const replaced = { ...expected, b: [0.1, 0.2] };
    expect((await withB(table("observed", "cost,1,2,3,"))).fields).toEqual({
      ...replaced,
      c: [1, 2, 3],
    });
    expect((await withB(table("observed"), { bColumn: "observed" })).fields).toEqual(replaced);
    const { fields, warnings } = await withB(table("observed"));
    expect([fields.aPlus[0].length, warnings]).toEqual([
      4,
      [expect.stringContaining("--b-column")],
    ]);
    expect((await withB(table("measles"))).warnings).toEqual([]);
  });

  test("ends in any heading, if the costs or a flag bear it out", async () => {
    const { fields, summary } = await load("data.csv", table("March", "cost,1,2,3,"));
    expect(fields).toEqual({ ...expected, c: [1, 2, 3] });
    expect(summary).toBe(
      'data.csv: A⁺ 2×3 from lines 3 to 4; b from the column "March"; c from line 5; no A⁻; variables "flu", "cold", "pox"; equations "fever", "cough"; skipped the text in cell A1',
    );
    for (const name of ["data.csv", "plan-a.csv", "plan-b.csv"])
      expect(await readFiles([file(name, table("March")), file("--c", "1,2,3", "c")])).toEqual(
        fields,
      );
    for (const bColumn of ["March", "march", "E", "5"])
      expect(await read("data.csv", table("March"), undefined, { bColumn })).toEqual(expected);
  });

  test("is refused for its real fault, even if its file is named like a vector", async () => {
    for (const name of ["b.csv", "plan-c.csv"]) {
      await expect(read(name, table("b").replace("0.8", "n/a"))).rejects.toThrow('C4: found "n/a"');
      await expect(read(name, table("March").replace("0.8", "n/a"))).rejects.toMatchObject({
        errors: [{}, { message: expect.stringContaining("because of its name. Rename it") }],
      });
    }
  });

  test.each(["", "symptom"])('with "%s" in its corner, may not have A+ beneath', async (corner) => {
    await expect(
      read("data.csv", `${corner},x1,x2,b\nA+,,,\ne1,0.9,0.6,0.36\ne2,0.3,0.8,0.4\n`),
    ).rejects.toThrow(/A1: found .*, expected "A\+" here, beside the headings/);
  });

  test.each(["b", '""'])("needs more than the one column headed %s", async (heading) => {
    await expect(
      read("data.csv", `${heading}\n0.5\n0.3\n`, undefined, { bColumn: "b" }),
    ).rejects.toThrow("cell A2: found fewer than two columns of numbers");
  });

  test("is otherwise refused, with what to do", async () => {
    const words = 'rename it "b" or give --b-column "March"';
    await expect(read("data.csv", table("March"))).rejects.toThrow(words);
    await expect(read("data.csv", table("March", "cost,1,2,3,4"))).rejects.toThrow(words);
    await expect(
      readFiles([file("data.csv", table("March")), file("c.csv", "1,2,3,4")]),
    ).rejects.toThrow(words);
    await expect(read("data.csv", table("March"), undefined, { bColumn: "May" })).rejects.toThrow(
      '"pox", "March"',
    );
  });

  test.each([
    [
      "row numbers and remarks",
      "No.,symptom,flu,cold,pox,observed,Notes\n1,fever,0.9,0.6,0.2,0.36,new\n2,cough,0.3,0.8,0.5,0.4,\n,price,1,2,3,,",
    ],
    [
      "a heading over its headings",
      ",Faults,,,Data\nsymptom,flu,cold,pox,y\nfever,0.9,0.6,0.2,0.36\ncough,0.3,0.8,0.5,0.4\ncost per unit,1,2,3",
    ],
    [
      "labels at the right",
      "flu,cold,pox,observed,symptom\n0.9,0.6,0.2,0.36,fever\n0.3,0.8,0.5,0.4,cough\n1,2,3,,cost",
    ],
  ])("may have %s", async (_, text) => {
    expect(await read("data.csv", text)).toEqual({ ...expected, c: [1, 2, 3] });
  });

  test("says so if its last row is not understood", async () => {
    const text = table("b", "profit,1,2,3,");
    await expect(read("data.csv", text)).rejects.toThrow(
      'label it "cost" or give --role "profit=cost"',
    );
    expect(await read("data.csv", text, undefined, { roles: { profit: "cost" } })).toEqual({
      ...expected,
      c: [1, 2, 3],
    });
  });

  test.each([
    "observed,symptom,flu,cold,pox\n0.36,fever,0.9,0.6,0.2\n0.4,cough,0.3,0.8,0.5",
    "symptom,Target (b),flu,cold,pox\nfever,0.36,0.9,0.6,0.2\ncough,0.4,0.3,0.8,0.5",
    "symptom,flu,b,cold,pox\nfever,0.9,0.36,0.6,0.2\ncough,0.3,0.4,0.8,0.5",
  ])("may have a column headed like b anywhere: %j", async (text) =>
    expect(await read("data.csv", text)).toEqual(expected),
  );

  test("takes a column after b for a variable only if it has a cost", async () => {
    const text = "symptom,flu,cold,observed,pox\nfever,0.9,0.6,0.36,0.2\ncough,0.3,0.8,0.4,0.5";
    await expect(read("data.csv", text)).rejects.toThrow(
      '"pox" after b. If it is no variable, give --skip',
    );
    expect(await read("data.csv", `${text}\ncost,1,2,,3`)).toEqual({ ...expected, c: [1, 2, 3] });
  });

  test.each(["A,B,C,March", "x,y,z,March", "pump,Output shaft,seal,March"])(
    "takes no variable of %s for b",
    async (heading) => {
      await expect(
        read("data.csv", `${heading}\n0.9,0.6,0.2,0.36\n0.3,0.8,0.5,0.4`),
      ).rejects.toThrow("no column that is surely b");
    },
  );

  test.each([
    "symptom,Faults,,,observed\n,flu,cold,pox,\n",
    ",Faults,,,observed\nsymptom,flu,cold,pox,\n",
    "symptom,Viral,,Other,observed\n,flu,cold,pox,\n",
    "symptom,flu,cold,pox,observed\nEarly signs\n",
    "Author:,Lee\nDate:,2024-03-01\n\nsymptom,flu,cold,pox,observed\n",
  ])("keeps its names under %j", async (top) =>
    expect(await read("data.csv", `${top}fever,0.9,0.6,0.2,0.36\ncough,0.3,0.8,0.5,0.4`)).toEqual(
      expected,
    ),
  );

  test("says which flag settles a line of words, or of numbers that are no degrees", async () => {
    const text =
      "age,flu,owner,cold,pox,b\nCena,11,,12,13,\n18-24,0.9,Lee,0.6,0.2,0.36\n25-39,0.3,Kim,0.8,0.5,0.4";
    const options = { roles: {}, skip: [] };
    const attempt = () => read("data.csv", text, undefined, options);
    await expect(attempt()).rejects.toThrow('--role "age=names"');
    options.roles.age = "names";
    await expect(attempt()).rejects.toThrow('--skip "owner"');
    options.skip.push("owner");
    await expect(attempt()).rejects.toThrow('--role "Cena=cost"');
    options.roles.Cena = "cost";
    expect(await attempt()).toMatchObject({
      aPlus: A,
      c: [11, 12, 13],
      names: { equations: ["18-24", "25-39"] },
    });
  });

  test("may have A⁻ beneath it, under a heading that says so", async () =>
    expect(
      await read(
        "data.csv",
        table("b", "\nNegative effects,flu,cold,pox\nfever,0,0,1\ncough,0,1,0"),
      ),
    ).toEqual({
      ...expected,
      aMinus: [
        [0, 0, 1],
        [0, 1, 0],
      ],
    }));

  test.each(["Cost overrun", "Source pressure", "margin call"])(
    "may have an equation called %s, and empty remarks",
    async (name) => {
      const text = `sign,flu,cold,pox,b,Notes\nfever,0.9,0.6,0.2,0.36,high cost\n${name},0.3,0.8,0.5,0.4,\ncost,1,2,3`;
      expect(await read("data.csv", text)).toMatchObject({
        aPlus: A,
        b: [0.36, 0.4],
        c: [1, 2, 3],
      });
    },
  );

  test("may have groups of rows, and its costs first", async () => {
    const text =
      "group,symptom,flu,cold,pox,b\n,Repair cost,1,2,3,\nearly,fever,0.9,0.6,0.2,0.36\n,cough,0.3,0.8,0.5,0.4";
    expect(await read("data.csv", text)).toEqual({ ...expected, c: [1, 2, 3] });
  });

  describe("with a full row called cost", () => {
    const text = table("b", "cost,0.2,0.5,0.3,1");

    test("is refused, until a flag or other costs say what the row is", async () => {
      await expect(read("data.csv", text)).rejects.toThrow('give --role "cost=cost". Otherwise');
      const asCosts = await load("data.csv", text, undefined, { roles: { cost: "cost" } });
      expect(asCosts.fields).toEqual({ ...expected, c: [0.2, 0.5, 0.3] });
      expect(asCosts.warnings).toEqual([expect.stringContaining('cell E5: left out "1"')]);
      expect((await read("data.csv", text, undefined, { roles: { cost: "equation" } })).b).toEqual([
        0.36, 0.4, 1,
      ]);
      expect((await readFiles([file("data.csv", text), file("--c", "1,2,3", "c")])).b).toEqual([
        0.36, 0.4, 1,
      ]);
    });

    test.each(["Repair cost", "c", "Objective"])("or %s, is refused", (label) =>
      expect(read("data.csv", text.replace("cost", label))).rejects.toThrow(
        `--role "${label}=cost"`,
      ),
    );

    test("has its costs there, if they are no degrees", async () =>
      expect(await read("data.csv", table("b", "cost,12,35,20,67"))).toEqual({
        ...expected,
        c: [12, 35, 20],
      }));
  });

  test("leaves out what --skip names, and refuses a name that is not there", async () => {
    const text =
      "id,symptom,flu,year,cold,pox,b\n7,fever,0.9,2020,0.6,0.2,0.36\n8,rash,1,2021,1,1,1\n9,cough,0.3,2022,0.8,0.5,0.4";
    await expect(read("data.csv", text)).rejects.toThrow('give --skip "year"');
    for (const skip of [
      ["Year", "rash"],
      ["D", "3"],
    ]) {
      const { fields, summary } = await load("data.csv", text, undefined, { skip });
      expect(fields).toEqual(expected);
      expect(summary).toContain('left out the row "rash", the column "id", the column "year"');
    }
    await expect(read("data.csv", text, undefined, { skip: ["year", "rush"] })).rejects.toThrow(
      '--skip: found no row or column called "rush"',
    );
  });

  test("reads empty cells as 0 only when asked, and only in its matrix", async () => {
    const text = "symptom,flu,cold,pox,b\nfever,0.9,-,,0.36\ncough,,,0.5,0.4";
    const sparse = [
      [0.9, 0, 0],
      [0, 0, 0.5],
    ];
    const withZeros = (content, part) => read("data.csv", content, part, { empty: 0 });
    await expect(read("data.csv", text)).rejects.toThrow("give --empty 0");
    expect((await withZeros(text)).aPlus).toEqual(sparse);
    for (const bare of ["0.9,,\n,,0.5", ",flu,cold,pox\nfever,0.9\ncough,,,0.5"])
      expect((await withZeros(bare, "aPlus")).aPlus).toEqual(sparse);
    await expect(withZeros(text.replace("0.36", ""))).rejects.toThrow(
      "cell E2: found an empty cell",
    );
    await expect(withZeros(`${text}\ncost,1,,3`)).rejects.toThrow("cell C4: found an empty cell");
    // Between spaces, nothing shows which of a short row's cells is the empty one.
    for (const short of ["0.9 0.6 0.2\n0.3 0.5", "A = [0.9 0.6 0.2; 0.3 0.5]"])
      await expect(withZeros(short, "aPlus")).rejects.toThrow("found an empty cell");
  });

  test("may have b anywhere, and no labels", async () => {
    const text = "flu,y,cold,pox\n0.9,0.36,0.6,0.2\n0.3,>=0.4,0.8,0.5\n";
    expect(await read("data.csv", text, "aPlus", { bColumn: "y" })).toEqual({
      ...expected,
      relation: ["=", ">="],
      names: { variables: names.variables },
    });
    const bare = await read("data.csv", "0.36,0.9,0.6,0.2\n0.4,0.3,0.8,0.5", undefined, {
      bColumn: "1",
    });
    expect(bare).toEqual({ ...expected, names: {} });
  });
});

describe("x∘A", () => {
  const names = { variables: ["flu", "cold", "pox"], equations: ["fever", "cough"] };
  const usual = toPlain({ tnorm: "product", aPlus: A, b: [0.36, 0.4], c: [1, 2, 3], names });
  const rows = (more) =>
    flip(A)
      .map((row, j) => [names.variables[j], ...row, ...more(j)])
      .join("\n");

  test.each([
    `t-norm,product\ntransposed,true\nA+,fever,cough,cost\n${rows((j) => [j + 1])}\nb,0.36,0.4`,
    `t-norm,product\ntransposed,yes\nA+,fever,cough\n${rows(() => [])}\nb,0.36,0.4\ncost,1,2,3`,
  ])("on a sheet: %j", async (text) => expect(toPlain(await read("p.csv", text))).toEqual(usual));

  test("in a plain table", async () => {
    const text = `fault,fever,cough,cost\n${rows((j) => [j + 1])}\nobserved,0.36,0.4,`;
    for (const options of [{ transposed: true }, {}])
      expect(
        toPlain({ tnorm: "product", ...(await read("data.csv", text, undefined, options)) }),
      ).toEqual(usual);
    const unnamed = text.replace("observed", "May");
    await expect(read("data.csv", unnamed, undefined, { transposed: true })).rejects.toThrow(
      '--role "May=b"',
    );
    expect(
      toPlain({
        tnorm: "product",
        ...(await read("data.csv", unnamed, undefined, { roles: { May: "b" } })),
      }),
    ).toEqual(usual);
  });

  test("turns a matrix's labels with it, and labels that cross ask for it", async () => {
    const parts = {
      aPlus: `,fever,cough\n${rows(() => [])}`,
      b: "fever,0.36\ncough,0.4",
      c: "flu,cold,pox\n1,2,3",
    };
    expect(
      toPlain({ tnorm: "product", ...(await together(parts, { transposed: true })).fields }),
    ).toEqual(usual);
    await expect(together(parts)).rejects.toThrow("give --transposed");
  });
});

test.each(["no term", "No term", "NO TERM"])("a column of %j is a variable", async (word) => {
  for (const at of [0, 1, 2]) {
    const cells = (...degrees) => degrees.toSpliced(at, 0, word);
    const text = `,x1,x2,x3,b\ne1,${cells(0.5, 0.2)},0.4\ne2,${cells(0.3, 0.9)},0.6`;
    const problem = await read("a.csv", text);
    expect(problem.names.variables).toEqual(["x1", "x2", "x3"]);
    expect(problem).toEqual(await read("a.csv", text.toLowerCase()));
  }
});
