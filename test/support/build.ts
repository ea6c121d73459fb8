import { execFileSync } from "node:child_process";

/** The command and the pages are tested as they are built. */
export function setup() {
  execFileSync("node_modules/.bin/tsc", ["-p", "tsconfig.build.json", "--noCheck"]);
  for (const script of ["build-bundles", "build-web"])
    execFileSync(process.execPath, [`scripts/${script}.ts`]);
}
