import { defineConfig } from "vitest/config";

/** The tests that start a process, or work through all the stored runs. All others are unit tests. */
const INTEGRATION = ["test/**/*.integration.test.ts"];

/** These install the package or Windows Node, so each has a command of its own. */
const APART = ["test/{packaging,windows}/**"];

const unit = {
  name: "unit",
  include: ["test/**/*.test.ts"],
  exclude: [...INTEGRATION, ...APART],
  // No unit test leaves a module or the process changed, so the files can share what they load.
  isolate: false,
  env: { EHMATRIX_UNIT_TEST: "1" },
  setupFiles: "test/helpers/no-builds.ts",
};
const integration = { name: "integration", include: INTEGRATION, exclude: APART };

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === "packaging"
      ? { include: ["test/packaging/*.test.ts"] }
      : { projects: [unit, integration].map((test) => ({ extends: true, test })) }),
    globalSetup: "scripts/bundling.js",
    // Most of a test's time is spent waiting for another process.
    maxWorkers: "100%",
    // Tests wait for real compilers and for Wine. The limits only end a hang; speed is the benchmark's affair.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
}));
