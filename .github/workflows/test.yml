name: test

on:
  push:
    branches: ["**"]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  # Needs root, mount namespaces and Debian's launchers.
  linux:
    runs-on: ubuntu-latest
    container:
      image: node:20-bookworm
      options: --privileged --init
    steps:
      - uses: actions/checkout@v7
      # git refuses a checkout that another user owns.
      - run: chown -R root . && bash .ci/run

  # What a release publishes to npm, built and tested as it is there.
  package:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - run: npm ci && npm ci --prefix tools && sh scripts/fetch_nodes.sh
      - run: npx deno run -A scripts/build_npm.ts
      - run: npm test -- --full installed/
        env:
          WHICH_TS_PACKAGE: npm

  others:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
        runtime: [node, bun, deno]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
      - run: npm ci && npm ci --prefix tools
      - run: npm test -- --full ${{ matrix.runtime }}
        shell: bash
