/// <reference path="./pieces.d.ts" />
// The program that a thread runs, joined from the pieces that have been fetched so far.
import { AT_START, ON_DEMAND } from "bifre:pieces";

const fetched = { ...AT_START };

/**
 * A `require` that runs a piece at the first use of one of its exports, and throws `{missing}` if
 * the piece is not there. The proxy is only a prototype, so it costs nothing once a piece has run.
 */
const LOADER = `
const modules = {};
const run = (name) => {
  const piece = pieces[name];
  if (!piece) throw { missing: name };
  pieces[name] = () => {};
  try { piece(load, load(name)); } catch (error) { pieces[name] = piece; throw error; }
};
const load = (path) => {
  const name = path.replace("./", "");
  const get = (_, key, own) => {
    run(name);
    if (Object.hasOwn(own, key)) return own[key];
    throw new Error(name + " is used before it has loaded. This is a bug.");
  };
  return (modules[name] ??= Object.create(new Proxy({}, { get })));
};
run("main");`;

/** `port` is an expression for the thread's end of its channel. */
export function programFor(port: string, others?: Record<string, string>): string {
  const pieces = Object.entries({ ...fetched, ...others }).map(
    ([name, code]) => `"${name}"(require, exports) {${code}\n}`,
  );
  return `"use strict"; {const port = ${port}, pieces = {${pieces.join()}};${LOADER}}`;
}

export async function fetchPiece(name: string): Promise<void> {
  await Promise.all(
    [name, ...ON_DEMAND[name][1]].map(async (each) => {
      fetched[each] ??= (await ON_DEMAND[each][0]()).default;
    }),
  );
}
