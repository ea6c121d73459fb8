#!/usr/bin/env bash
# Runs the README's install commands outside the checkout under npm 11 and 12, and uses what they
# install. Installing by git gets the last commit. Run this directly: `npm run` would put a newer
# Node on the PATH, and npm 11 is to run on the machine's own.
set -euo pipefail
BIFRE=$(cd "$(dirname "$0")/.." && pwd)
export BIFRE npm_config_audit=false npm_config_fund=false npm_config_prefer_offline=true
export npm_config_loglevel=error
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Runs the README's shell block that holds the given text.
readme() {
  local block
  block=$(awk -v text="$1" '
    /^```sh$/ { inside = 1; block = ""; next }
    /^```$/ { if (inside && index(block, text)) printf "%s", block; inside = 0 }
    inside { block = block $0 "\n" }' "$BIFRE/README.md")
  [ -n "$block" ] || { echo "The README has no command with: $1" >&2 && exit 1; }
  bash -eo pipefail -c "$block"
}

use_package() {
  test "$(ls node_modules)" = bifre
  cat >use.ts <<'TS'
import { BifreError, type Result, solve } from "bifre";
import { createSolver } from "bifre/async";
import { createClient } from "bifre/client";
import { readFiles } from "bifre/files";

const result: Result = solve({ tnorm: "product", aPlus: [[0.8]], b: [0.4] });
if (result.x?.[0] !== 0.5 || !createClient("").solve) throw new Error("Wrong answer.");
const read = (text: string) => readFiles([{ name: "p.csv", bytes: new TextEncoder().encode(text) }]);
const { problem } = await read("pump,b\n0.8,0.4");
if (solve({ ...problem, tnorm: "product" }).x?.[0] !== 0.5) throw new Error("Misread.");
if (!((await read("pump,b\n8,0.4").catch((error) => error)) instanceof BifreError)) throw new Error("Not refused.");
const solver = createSolver();
if ((await solver.closest({ ...problem, tnorm: "product" })).distance !== 0) throw new Error("Wrong answer in a thread.");
if (!((await solver.solve({ ...problem, b: [] }).catch((error) => error)) instanceof BifreError)) throw new Error("Not refused.");
// @ts-expect-error The types are real: b is required.
export const bad = (): Result => solve({ tnorm: "product", aPlus: [[0.8]] });
TS
  "$BIFRE/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
  node use.js
  readme "bifre template" | grep "objective 6.65,"
  npx --no-install bifre solve - --json <problem.csv | grep '"objective":6.65,' >/dev/null

  # The routes carry their own Hono, so they must mount in an older one.
  npm install hono@4 >/dev/null
  cat >mount.ts <<'TS'
import { createApp } from "bifre/hono";
import { Hono } from "hono";

const host = new Hono().route("/solver", createApp({ MAX_WORK: 5 }));
const body = JSON.stringify({ tnorm: "product", aPlus: [[0.8]], b: [0.4] });
const reply = await host.request("/solver/v1/solve?fields=x", { method: "POST", body });
if ((await reply.text()) !== '{"x":[0.5]}') throw new Error("Wrong answer from the routes.");
// @ts-expect-error The types are real: there is no such option.
export const bad = () => createApp({ maxWork: 5 });
TS
  "$BIFRE/node_modules/.bin/tsc" --strict --module nodenext --target es2022 mount.ts
  node mount.js >/dev/null
}

check() (
  major=$1 route=$2
  PATH=$scratch/npm-$major/node_modules/.bin:$PATH
  [[ $(npm --version) == "$major".* ]] || exit 1
  cd "$(mktemp -d "$scratch/user-XXXX")"
  echo '{"type": "module"}' >package.json
  readme "$route"
  use_package
  echo "The package works on Node $(node --version) and npm $(npm --version), by $route"
)

for major in 11 12; do npm install --prefix "$scratch/npm-$major" "npm@$major" >/dev/null; done
# npm 12 does not run on Node 20.
ln -s "$(PATH=$BIFRE/node_modules/.bin:$PATH node -p process.execPath)" "$scratch/npm-12/node_modules/.bin/node"

# The checks by git take longest, since npm installs every dev dependency in a clone of its own. They
# share no files, so they run beside the others. The second also mimics a platform with no build of
# the `node` package, where the machine's Node must do.
check 11 git+file &
pids=($!)
NODE_OPTIONS="--require \"$BIFRE/scripts/no-node-build.cjs\"" NO_NODE_BUILD=$scratch/no-build \
  check 12 git+file &
pids+=($!)
# These two take turns, since both build in the checkout.
for major in 11 12; do check "$major" "npm pack"; done &
pids+=($!)

failed=0
for pid in "${pids[@]}"; do wait "$pid" || failed=1; done
test "$failed" = 0
test -f "$scratch/no-build"
