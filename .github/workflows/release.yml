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
      - run: npm ci
      - name: Name the JSR package in the README
        if: vars.JSR_SCOPE != ''
        continue-on-error: true
        run: node scripts/name_for_jsr.mjs
      - run: npm run release -- "$GITHUB_REPOSITORY"
      # The first version is published by hand, and its tag is then for JSR alone.
      - name: Publish to npm, unless it has this version
        working-directory: npm
        run: |
          wanted=$(node -p 'const it = require("./package.json"); `${it.name}@${it.version}`')
          if published=$(npm view "$wanted" version 2>/dev/null) && [ -n "$published" ]; then
            echo "npm has $wanted already."
          else
            npm publish --provenance --access public
          fi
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
      - run: npm ci
      - name: Take the scope from JSR_SCOPE
        run: node scripts/name_for_jsr.mjs --examples
      - name: Publish to JSR
        run: npx deno publish --allow-dirty
