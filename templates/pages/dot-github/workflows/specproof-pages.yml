# Publishes the site on GitHub Pages, unless the specification has errors.
#
# First choose "GitHub Actions" as the source under Settings > Pages. The two settings below must
# be the same as in specproof.yml.
name: Publish the specification

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions: {}

concurrency:
  group: github-pages
  cancel-in-progress: false

env:
  # The folder of the specification, from the root of the repository.
  SPEC_ROOT: .
  # Where to install specproof from: a git URL, the URL of an "npm pack" tarball, or the path of
  # one that is committed to this repository.
  # Leave it empty if specproof is in this repository's package.json and package-lock.json.
  SPECPROOF_SOURCE: ""

jobs:
  specification:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: read
      pages: read
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false

      - uses: actions/setup-node@v6
        with:
          node-version: 24

      - name: Install specproof
        id: install
        run: |
          tools="$RUNNER_TEMP/specproof"
          mkdir -p "$tools/bin"
          if [ -n "$SPECPROOF_SOURCE" ]; then
            if [ -f "$SPECPROOF_SOURCE" ]; then SPECPROOF_SOURCE=$(realpath "$SPECPROOF_SOURCE"); fi
            cd "$tools"
            echo '{ "private": true }' > package.json
            # From version 12, npm refuses a git or tarball URL unless it is told otherwise.
            npm_config_allow_git=all npm_config_allow_remote=all npm install -- "$SPECPROOF_SOURCE"
          elif grep -qs '"specproof"' package-lock.json; then
            npm ci
          fi
          if ! manifest=$(node -p 'require.resolve("specproof/package.json")' 2> /dev/null); then
            echo "::error::specproof is not installed. Set SPECPROOF_SOURCE in this workflow, or add specproof to package.json as a dev dependency and commit package-lock.json."
            exit 1
          fi
          ln -s "$(dirname "$manifest")/bin/specproof.js" "$tools/bin/specproof"
          echo "$tools/bin" >> "$GITHUB_PATH"

      - uses: actions/configure-pages@v6
        id: pages

      - name: Build the site
        env:
          PAGES_ORIGIN: ${{ steps.pages.outputs.origin }}
          PAGES_PATH: ${{ steps.pages.outputs.base_path }}
        run: specproof build "$SPEC_ROOT" --out "$RUNNER_TEMP/site" --site "$PAGES_ORIGIN" --base "$PAGES_PATH/"

      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ runner.temp }}/site
          # Such as .well-known/.
          include-hidden-files: true

  # A job of its own, so that nothing which npm installs is given the right to publish.
  deploy:
    needs: specification
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/deploy-pages@v5
        id: deploy
