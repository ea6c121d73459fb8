// npm compares each `engines` in the lockfile with the Node that runs npm, and so warns about tools
// that never run on it. This drops the ranges that the scripts' own Node meets, and leaves the
// rest.
import { readFileSync, writeFileSync } from "node:fs";
import semver from "semver";
import project from "../package.json" with { type: "json" };
import scriptsNode from "./node/package.json" with { type: "json" };

interface Lockfile {
  packages: Record<string, { dev?: boolean; engines?: { node?: string } }>;
}

const lockfile: Lockfile = JSON.parse(readFileSync("package-lock.json", "utf8"));
for (const entry of Object.values(lockfile.packages)) {
  const { node, ...others } = entry.engines ?? {};
  if (!entry.dev || !node || semver.subset(project.engines.node, node)) continue;
  if (semver.satisfies(scriptsNode.optionalDependencies.node, node))
    entry.engines = Object.keys(others).length > 0 ? others : undefined;
}
writeFileSync("package-lock.json", `${JSON.stringify(lockfile, null, 2)}\n`);
