name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  publish:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Check that the tag is the version
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"
      - run: npm ci && sh scripts/fetch_nodes.sh
      - run: npx deno run -A scripts/build_npm.ts
      - run: npm test -- package/install
        env:
          WHICH_TS_PACKAGE: npm
      - run: npx deno publish
      - name: Publish to npm
        run: |
          registry=$(npm config get registry)
          npm config set "${registry#*:}:_authToken" "$NPM_TOKEN"
          npm publish ./npm
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
