name: ehmatrix
description: Run C and C++ exception probes across compilers and flags, and compare what happens with a baseline

inputs:
  matrix:
    description: The matrix file. By default matrix.yaml.
  cases:
    description: The folder of cases. By default cases.
  select:
    description: Globs of case ids, one on each line. By default all.
  only:
    description: KEY=VALUE terms that select variants, one on each line.
  require:
    description: Toolchains whose absence is an error, such as msvc,clang-cl. With all, every one of the matrix that can exist on the runner's system.
  setup:
    description: Toolchains to install first, such as clang-cl,mingw. For Linux runners.
  shard:
    description: The part of the cases to run, such as 2/4.
  strict:
    description: Whether new and fixed cells fail too, true or false.
    default: "false"
  fail-on-untested:
    description: Whether cells that the runner could not build or run fail too, true or false.
    default: "false"
  merge:
    description: Globs of results files, one on each line, to merge in place of running.
  baseline:
    description: A committed results file to compare with. It need not exist yet.
  fail-on:
    description: Which differences from the baseline fail the job, change or regression. With never, failing cells do not either.
    default: change
  out:
    description: The results file to write.
    default: results/latest.json
  report:
    description: Reports to write, one file on each line. The extension gives the format.
    default: results/latest.html
  artifact:
    description: A name, unique in the workflow run, under which to upload the results and the reports. By default nothing is uploaded.
  audit:
    description: Build folders and binaries, one on each line, to audit in place of running cases.
  audit-options:
    description: Options of ehmatrix audit, one on each line, such as --to=/EHsc or --out=audit.sarif.

outputs:
  results:
    description: The path of the results file.
    value: ${{ steps.run.outputs.results }}
  cells:
    description: How many cells there are.
    value: ${{ steps.run.outputs.cells }}
  failing:
    description: How many cells fail the run.
    value: ${{ steps.run.outputs.failing }}
  pass:
    description: How many cells have the verdict pass.
    value: ${{ steps.run.outputs.pass }}
  known:
    description: How many cells have the verdict known.
    value: ${{ steps.run.outputs.known }}
  fixed:
    description: How many cells have the verdict fixed.
    value: ${{ steps.run.outputs.fixed }}
  new:
    description: How many cells have the verdict new.
    value: ${{ steps.run.outputs.new }}
  skipped:
    description: How many cells have the verdict skipped.
    value: ${{ steps.run.outputs.skipped }}
  untested:
    description: How many of the skipped cells the runner could not build or run.
    value: ${{ steps.run.outputs.untested }}
  fail:
    description: How many cells have the verdict fail.
    value: ${{ steps.run.outputs.fail }}
  flaky:
    description: How many cells have the verdict flaky.
    value: ${{ steps.run.outputs.flaky }}
  error:
    description: How many cells have the verdict error.
    value: ${{ steps.run.outputs.error }}
  changes:
    description: How many cells differ from the baseline. Empty without one.
    value: ${{ steps.diff.outputs.changes }}
  regressions:
    description: How many of the changes are regressions.
    value: ${{ steps.diff.outputs.regressions }}
  fixes:
    description: How many of the changes are fixes.
    value: ${{ steps.diff.outputs.fixes }}

# Inputs pass through the environment and never into a script.
# MSYS2_ENV_CONV_EXCL keeps Git Bash from taking a flag such as /EHa for a path.
runs:
  using: composite
  steps:
    - name: Build ehmatrix
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --omit=dev --ignore-scripts --no-audit --no-fund && npm run bundle

    - name: Install toolchains
      if: inputs.setup != ''
      shell: bash
      env:
        MSYS2_ENV_CONV_EXCL: EHMATRIX_INPUT_
        EHMATRIX_INPUT_SETUP: ${{ inputs.setup }}
      run: node "$GITHUB_ACTION_PATH/dist/cli/action.js" setup

    - name: Audit
      if: inputs.audit != ''
      shell: bash
      env:
        MSYS2_ENV_CONV_EXCL: EHMATRIX_INPUT_
        EHMATRIX_INPUT_AUDIT: ${{ inputs.audit }}
        EHMATRIX_INPUT_AUDIT_OPTIONS: ${{ inputs.audit-options }}
        EHMATRIX_INPUT_FAIL_ON: ${{ inputs.fail-on }}
      run: node "$GITHUB_ACTION_PATH/dist/cli/action.js" audit

    - name: Run the matrix, or merge results
      id: run
      if: inputs.audit == ''
      shell: bash
      env:
        MSYS2_ENV_CONV_EXCL: EHMATRIX_INPUT_
        EHMATRIX_INPUT_MATRIX: ${{ inputs.matrix }}
        EHMATRIX_INPUT_CASES: ${{ inputs.cases }}
        EHMATRIX_INPUT_SELECT: ${{ inputs.select }}
        EHMATRIX_INPUT_ONLY: ${{ inputs.only }}
        EHMATRIX_INPUT_REQUIRE: ${{ inputs.require }}
        EHMATRIX_INPUT_SHARD: ${{ inputs.shard }}
        EHMATRIX_INPUT_STRICT: ${{ inputs.strict }}
        EHMATRIX_INPUT_FAIL_ON_UNTESTED: ${{ inputs.fail-on-untested }}
        EHMATRIX_INPUT_MERGE: ${{ inputs.merge }}
        EHMATRIX_INPUT_FAIL_ON: ${{ inputs.fail-on }}
        EHMATRIX_INPUT_OUT: ${{ inputs.out }}
        EHMATRIX_INPUT_REPORT: ${{ inputs.report }}
      run: node "$GITHUB_ACTION_PATH/dist/cli/action.js" run

    - name: Compare with the baseline
      id: diff
      if: ${{ !cancelled() && steps.run.outputs.results != '' && inputs.baseline != '' }}
      shell: bash
      env:
        MSYS2_ENV_CONV_EXCL: EHMATRIX_INPUT_
        EHMATRIX_INPUT_BASELINE: ${{ inputs.baseline }}
        EHMATRIX_INPUT_ONLY: ${{ inputs.only }}
        EHMATRIX_INPUT_FAIL_ON: ${{ inputs.fail-on }}
        EHMATRIX_INPUT_OUT: ${{ inputs.out }}
      run: node "$GITHUB_ACTION_PATH/dist/cli/action.js" diff

    - name: Upload the results
      if: ${{ !cancelled() && steps.run.outputs.results != '' && inputs.artifact != '' }}
      uses: actions/upload-artifact@v7
      with:
        name: ${{ inputs.artifact }}
        path: |
          ${{ inputs.out }}
          ${{ inputs.report }}
        if-no-files-found: error
        overwrite: true
