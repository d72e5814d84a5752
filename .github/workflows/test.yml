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
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      # git refuses a checkout that another user owns.
      - run: chown -R root . && bash .ci/linux

  # What a release publishes to npm, built and tested as it is there.
  package:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - run: npm ci && npm run release -- "$GITHUB_REPOSITORY"
  windows:
    strategy:
      fail-fast: false
      matrix:
        runtime: [node, bun, deno]
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
      - run: npm ci && npm ci --prefix tools
      - run: npm test -- --full ${{ matrix.runtime }}
        shell: bash
  macos:
    strategy:
      fail-fast: false
      matrix:
        runtime: [node, bun, deno]
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
      # bash, zsh, dash and tcsh stay Apple's own.
      - run: brew install direnv fish ksh93 mksh screen tmux yash
      - name: Give path_helper files that sort otherwise as text
        run: |
          echo /opt/nine | sudo tee /etc/paths.d/9-which-ts
          echo /opt/ten | sudo tee /etc/paths.d/10-which-ts
      - run: npm ci && npm ci --prefix tools
      - run: npm test -- --full ${{ matrix.runtime }}
        env:
          WHICH_TS_NO_SKIPS: |
            cli/init.test.ts
            cli/terminal.test.ts
            differential/terminal.test.ts
            locate/callers.test.ts
            locate/login_shell.test.ts
            locate/terminal_env.test.ts
            locate/terminal_errors.test.ts
            locate/traces.test.ts
            macos/system.test.ts
            system/process/process_table.test.ts
            run/bystanders.test.ts
            run/lifetime.test.ts
