name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # The oldest Node that the package supports. The scripts bring their own.
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: bash .ci/run
