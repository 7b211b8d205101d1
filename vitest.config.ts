import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/bundle-helper.ts",
    setupFiles: "test/start-kernels.ts",
    testTimeout: 120_000,
  },
});
