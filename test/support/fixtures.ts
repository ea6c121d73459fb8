import { readFileSync } from "node:fs";

const read = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");

export const paper = JSON.parse(read("paper-example.json"));

export const casesOf = (kind) =>
  read(`${kind}.jsonl`)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

export const SOLVE_KINDS = [
  "typed",
  "tied",
  "planted",
  "extreme",
  "rounded",
  "ordinal",
  "inequalities",
  "unsolvable",
  "published",
];
