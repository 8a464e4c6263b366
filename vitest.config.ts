import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    // Generous, so that a slow or busy machine never fails a test: speed is for the benchmarks.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
