import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/bundle-helper.ts",
    setupFiles: "test/start-kernels.ts",
    // Most tests are too small to keep a second thread busy.
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
});
