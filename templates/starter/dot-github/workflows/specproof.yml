# Marks problems on the lines of a pull request, puts what it changes in the job summary,
# and keeps the site as an artefact.
#
# GitHub reads workflows only from .github/ at the root of a repository. If the specification
# is in a subfolder, move this file there and set SPEC_ROOT.
name: Specification

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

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
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
        with:
          # A pull request is checked out as a merge, whose first parent is the base branch.
          fetch-depth: 2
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

      - name: Check
        run: specproof check "$SPEC_ROOT" --format github

      - name: Summarise the changes
        if: ${{ !cancelled() && steps.install.outcome == 'success' && github.event_name == 'pull_request' }}
        # Add "--fail-on breaking" to refuse breaking changes.
        run: specproof diff HEAD^1 HEAD --root "$SPEC_ROOT" --format markdown >> "$GITHUB_STEP_SUMMARY"

      - name: Build the site
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: specproof build "$SPEC_ROOT" --out "$RUNNER_TEMP/site" --keep-going

      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        with:
          name: site
          path: ${{ runner.temp }}/site
          # Such as .well-known/.
          include-hidden-files: true
