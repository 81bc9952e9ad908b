name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  full:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      # The job runs as root, so the tests can switch to a second user.
      image: node:20-bookworm
      # Docker's defaults forbid the mount namespaces that some tests create.
      # --init reaps the processes that Wine and tmux leave behind.
      options: --privileged --init
    steps:
      - uses: actions/checkout@v5
      # The runner's user owns the checkout, so git refuses to read it as root without this setting.
      - run: git config --system --add safe.directory "$GITHUB_WORKSPACE"
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: .ci/run

  smoke:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: lts/*
      - run: npm ci
      - run: npm run test:smoke
