import { expect, test } from "vitest";
import { file, read, readFiles } from "../../../support/files.ts";

const table = (heading) => `${heading}\nnorth,0.2,0.9,0.7,0,0.49\nsouth,0.8,0.1,0.3,0.2,0.24\n`;
const BIPOLAR = {
  aPlus: [
    [0.2, 0.9],
    [0.8, 0.1],
  ],
  aMinus: [
    [0.7, 0],
    [0.3, 0.2],
  ],
  b: [0.49, 0.24],
};

test.each([
  ["market,a+1,a+2,a-1,a-2,b", ["x1", "x2"]],
  ["market,A⁺ tea,A⁺ rum,A⁻ tea,A⁻ rum,b", ["tea", "rum"]],
  ["market,aplus_1,aplus_2,aminus_1,aminus_2,b", ["x1", "x2"]],
  ["market,A+,,A-,,b", undefined],
  ["market,A^+,,A^-,,b\n,1,2,1,2,", ["x1", "x2"]],
  ["market,A+,,A-,,b\n,tea,rum,tea,rum,", ["tea", "rum"]],
  [",Positive,,Negative,,\nmarket,tea,rum,tea,rum,b", ["tea", "rum"]],
])("under %j, half of the columns are A⁻", async (heading, variables) =>
  expect(await read("data.csv", table(heading))).toMatchObject({
    ...BIPOLAR,
    names: { variables },
  }),
);

test.each([
  ["market,tea+,rum+,tea-,rum-,b", "tea-"],
  ["market,tea,rum,not tea,not rum,b", "not tea"],
  ["market,tea_pos,rum_pos,tea_neg,rum_neg,b", "tea_neg"],
  ["market,Tee,Rum,kein Tee,kein Rum,b", "kein Tee"],
  ["market,x1,x2,x̄1,x̄2,b", "x̄1"],
  ["market,x1,x2,x1.1,x2.1,b", "x1.1"],
  ["market,ap1,ap2,an1,an2,b", "an1"],
  ["market,A+,B+,A-,B-,demand", "A-"],
  ["market,tea,rum,tea,rum,b", "D"],
])("under %j, the costs or the user decide", async (heading, name) => {
  const text = table(heading);
  await expect(read("data.csv", text)).rejects.toThrow(`give --role "${name}=a-minus"`);
  expect(await read("data.csv", text, undefined, { roles: { [name]: "a-minus" } })).toMatchObject(
    BIPOLAR,
  );
  expect(await read("data.csv", `${text}cost,1,2`)).toMatchObject({ ...BIPOLAR, c: [1, 2] });
  for (const fields of [
    await read("data.csv", text, undefined, { roles: { [name]: "variable" } }),
    await readFiles([file("data.csv", text), file("--c", "1,2,3,4", "c")]),
  ])
    expect([fields.aPlus[0], fields.aMinus]).toEqual([[0.2, 0.9, 0.7, 0], undefined]);
});

test("the columns may alternate, but may not be in another order or lack a partner", async () => {
  const alternating = "market,a+1,a-1,a+2,a-2\nnorth,0.2,0.7,0.9,0\nsouth,0.8,0.3,0.1,0.2";
  expect(
    await readFiles([file("data.csv", alternating, "aPlus"), file("--b", "0.49,0.24", "b")]),
  ).toMatchObject(BIPOLAR);
  await expect(read("data.csv", table("m,a+1,a+2,a-2,a-1,b"))).rejects.toThrow("in the same order");
  await expect(read("data.csv", table("m,a+1,a+2,a+3,a-1,b"))).rejects.toThrow(
    '"a-1", which may belong to A⁻',
  );
});
