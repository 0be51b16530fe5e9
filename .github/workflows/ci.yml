name: CI

on:
  push:
    branches: [main, master]
  pull_request:
  workflow_dispatch:
  # The images change their compilers unannounced.
  schedule:
    - cron: "17 5 * * 1"

permissions:
  contents: read

# A new push to a pull request cancels its older run.
concurrency:
  group: ${{ github.workflow }}-${{ github.event.pull_request.number || github.run_id }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-latest
    # The tests need clang 16, 19 and 22, and Debian 12 packages all three.
    container:
      image: node:20-bookworm
      # Without an init process, the processes that tests kill would never be cleared away.
      options: --init
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - run: npm ci --ignore-scripts
      - run: npm run lint
      - run: npm run typecheck
      - run: npm run build
      - run: node dist/cli/main.js setup runtime --yes
      - run: npm test

  test-windows:
    runs-on: windows-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: npm test

  # It does not wait for the tests, so that one failing test never withholds a measurement on Windows.
  shard:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, windows-2022, ubuntu-latest]
        shard: [1, 2]
        include:
          - { os: windows-latest, file: .github/matrix-windows.yaml, require: "msvc,clang-cl,mingw" }
          - { os: windows-2022, file: .github/matrix-windows.yaml, require: "msvc,clang-cl,mingw" }
          - { os: ubuntu-latest, file: matrix.yaml, require: "clang-cl,mingw", setup: "clang-cl,mingw" }
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - uses: ./
        with:
          matrix: ${{ matrix.file }}
          setup: ${{ matrix.setup }}
          require: ${{ matrix.require }}
          shard: ${{ matrix.shard }}/2
          out: shards/${{ matrix.shard }}.json
          report: shards/${{ matrix.shard }}.html
          artifact: shard-${{ matrix.os }}-${{ matrix.shard }}

  compare:
    needs: shard
    # Failing cells are when the whole table and the diff are wanted most.
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 15
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, windows-2022, ubuntu-latest]
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-${{ matrix.os }}-*
          merge-multiple: true
          path: shards
      # `npm run import` takes the artifacts of the Windows runners into the stored runs.
      - uses: ./
        with:
          merge: shards/*.json
          baseline: results/baseline-${{ matrix.os }}.json
          artifact: results-${{ matrix.os }}
