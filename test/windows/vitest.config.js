import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/windows/*.test.ts"],
    globalSetup: "test/windows/global-setup.ts",
    // The files share one Wine prefix, and its stand-ins ask whichever file is running.
    fileParallelism: false,
    // The limits only end a hang.
    testTimeout: 1_800_000,
    hookTimeout: 600_000,
  },
});
