#!/usr/bin/env bash
# Installs the committed package outside the checkout, from a tarball and from a git URL, and uses
# it with the machine's own Node. Run it directly: `npm run` would put a newer Node on the PATH.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
(cd "$root" && npm pack --silent --pack-destination "$scratch" >/dev/null)

for source in "$scratch"/bifre-*.tgz "git+file://$root#$(git -C "$root" rev-parse HEAD)"; do
  cd "$(mktemp -d "$scratch/user-XXXX")"
  echo '{"type": "module"}' >package.json
  npm install --silent "$source"
  test "$(ls node_modules)" = bifre

  cat >use.ts <<'TS'
import { type Result, solve } from "bifre";
import { createClient } from "bifre/client";

const result: Result = solve({ tnorm: "product", aPlus: [[0.8]], b: [0.4] });
if (result.x?.[0] !== 0.5 || !createClient("").solve) throw new Error("Wrong answer.");
// @ts-expect-error The types are real: b is required.
export const bad = (): Result => solve({ tnorm: "product", aPlus: [[0.8]] });
TS
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
  node use.js
  npx --no-install bifre template | npx --no-install bifre solve - --json | grep -q '"objective":6.65,'
  echo "The package works on Node $(node --version), from ${source%%[:#]*}" | sed "s|$scratch/||"
done
