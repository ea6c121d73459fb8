#!/usr/bin/env bash
# Runs a command, and fails if it fails or prints a warning from npm, Node, wrangler or esbuild.
set -euo pipefail
log=$(mktemp)
trap 'rm -f "$log"' EXIT
"$@" 2>&1 | tee "$log"
# What npm says of the machine's own settings is not the project's to mend.
if grep -E 'npm (warn|WARN)|WARNING|Warning:' "$log" | grep -vE 'Unknown (user|global|env) config' >&2; then
  echo "This printed a warning: $*" >&2
  exit 1
fi
