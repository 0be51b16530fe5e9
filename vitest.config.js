import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    // The packaging tests install the package and its dependencies, so they have a command of their own, as the Windows tests do.
    include:
      mode === "packaging" ? ["test/packaging/*.test.ts"] : ["test/**/*.test.ts", "!test/{packaging,windows}/**"],
    // Most of a test's time is spent waiting for another process.
    maxWorkers: "100%",
    // Tests wait for real compilers and for Wine. The limits only end a hang; speed is the benchmark's affair.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
}));
