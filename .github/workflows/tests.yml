name: Tests

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      # The oldest Node that the package supports. npm scripts run on the Node 24 that is pinned
      # in package.json, so the package tests meet both.
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - run: .ci/run
