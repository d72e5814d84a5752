name: test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  # Needs root, mount namespaces and Debian's launchers, Wine among them.
  linux:
    runs-on: ubuntu-latest
    container:
      image: node:20-bookworm
      options: --privileged --init
    steps:
      - uses: actions/checkout@v7
      # Wine refuses a prefix in a folder that another user owns.
      - run: chown -R root . && bash .ci/run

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
