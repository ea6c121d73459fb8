// Helpers for tests that read files.
import { loadFiles } from "../../src/formats/read/read-files.ts";

export const file = (name, content, part) => ({
  name,
  bytes: typeof content === "string" ? Buffer.from(content) : content,
  part,
});

/** Reads one file, as a whole problem or as one part. */
export const load = (name, content, part, options) =>
  loadFiles([file(name, content, part)], options);

/** The same as `load`, but returns only the fields. */
export const read = async (...args) => (await load(...args)).fields;

export const readFiles = async (...args) => (await loadFiles(...args)).fields;

/** Transposes a matrix. */
export const flip = (matrix) => matrix?.[0].map((_, j) => matrix.map((row) => row[j]));

/** A small problem with names, both matrices, two relations and a t-norm with a parameter. */
export const PROBLEM = {
  tnorm: { family: "yager", parameter: 2.5 },
  sense: "max",
  aPlus: [
    [0.25, 0.7],
    [0.07, 1],
  ],
  aMinus: [
    [0.5, 0],
    [0.3, 0.2],
  ],
  b: [0.5, 0.2],
  relation: ["=", ">="],
  c: [-1.5, 1250],
  names: { variables: ["Thé", "Coffee"], equations: ["North", "South"] },
};
