name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  JSR_SCOPE: ${{ vars.JSR_SCOPE }}

jobs:
  version:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - name: Check that the tag is the version
        run: |
          version=$(node -p 'require("./deno.json").version')
          if [ "$GITHUB_REF_NAME" != "v$version" ]; then
            echo "The tag must be v$version, the version in deno.json." >&2
            exit 1
          fi

  test:
    needs: version
    uses: ./.github/workflows/test.yml

  # Neither registry waits for the other, so a failed one can be run again alone.
  npm:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - name: Get an npm that has trusted publishing
        run: npm install --global 'npm@^11.5.1'
      - run: npm ci && npm ci --prefix tools && sh scripts/fetch_nodes.sh
      - name: Name the JSR package in the README
        if: vars.JSR_SCOPE != ''
        continue-on-error: true
        run: node scripts/name_for_jsr.mjs
      - run: npx deno run -A scripts/build_npm.ts
      - name: Fill in the repository
        working-directory: npm
        run: |
          npm pkg set repository.type=git \
            "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - run: npm test -- --full installed/
        env:
          WHICH_TS_PACKAGE: npm
      # npm can trust a workflow only for a package that exists, so the first
      # release needs a token. Delete the secret after it.
      - name: Publish to npm
        working-directory: npm
        run: |
          if [ -n "$FIRST_RELEASE_TOKEN" ]; then
            registry=$(npm config get registry)
            npm config set "${registry#*:}:_authToken" "$FIRST_RELEASE_TOKEN"
          fi
          npm publish --provenance --access public
        env:
          FIRST_RELEASE_TOKEN: ${{ secrets.NPM_TOKEN }}

  jsr:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - name: Take the scope from JSR_SCOPE
        run: node scripts/name_for_jsr.mjs --examples
      - run: npm ci
      - name: Publish to JSR
        run: npx deno publish --allow-dirty
