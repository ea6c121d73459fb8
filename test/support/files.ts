import { loadFiles } from "../../src/formats/read/read-files.ts";

export const file = (name, content, part) => ({
  name,
  bytes: typeof content === "string" ? Buffer.from(content) : content,
  part,
});

/** Reads one file, as a whole problem or as one part. */
export const load = (name, content, part, options) =>
  loadFiles([file(name, content, part)], options);

export const read = async (...args) => (await load(...args)).fields;

export const flip = (matrix) => matrix?.[0].map((_, j) => matrix.map((row) => row[j]));
