import { defineConfig } from "vitest/config";

const shared = { setupFiles: "test/start-kernels.ts", testTimeout: 120_000 };

/** These replace modules or globals, or restart the kernels. */
const APART = [
  "test/compute/runtime.test.ts",
  "test/app/share/{follow,links}.test.ts",
  "test/app/workspace/keeper.test.ts",
];

export default defineConfig({
  test: {
    globalSetup: "test/bundle-helper.ts",
    // Most tests are too small to keep a second thread busy.
    maxWorkers: "100%",
    projects: [
      { test: { ...shared, name: "apart", include: APART } },
      // The rest share their modules, and the kernels that V8 has optimised.
      {
        test: {
          ...shared,
          name: "together",
          include: ["test/**/*.test.ts"],
          exclude: APART,
          isolate: false,
        },
      },
    ],
  },
});
