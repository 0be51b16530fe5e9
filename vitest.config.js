import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Tests wait for real compilers and for Wine. The limits only end a hang; speed is the benchmark's affair.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
