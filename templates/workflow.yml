name: ehmatrix

on:
  push:
  pull_request:
  workflow_dispatch:
  # The runner's compilers change unannounced.
  schedule:
    - cron: "17 5 * * 1"

permissions:
  contents: read

jobs:
  matrix:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: OWNER/ehmatrix@REF
        with:
          require: msvc,clang-cl,mingw
          baseline: results/baseline.json
          artifact: ehmatrix
