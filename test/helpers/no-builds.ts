import { vi } from "vitest";

// Runs before each file of unit tests. Every build needs a session, so no unit test can come to depend on a compiler.
vi.mock("../../harness/core/cells/session.js", async (original) => ({
  ...(await original()),
  withSession: () => Promise.reject(new Error("Only an .integration.test.ts may build.")),
}));
