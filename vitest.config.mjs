import { defineConfig } from "vitest/config";

const bundled = "test/**/{cli,lsp,protocol}/**/*.test.ts";
const e2e = "test/e2e/**/*.test.ts";
const install = "test/install/**/*.test.ts";
const seconds = (count) => ({ testTimeout: count * 1000, hookTimeout: count * 1000 });

// A project's set-up runs only when one of its files does, so a unit test waits for no build and no editor.
export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: [bundled, e2e, install],
          isolate: false,
          ...seconds(30),
        },
      },
      { test: { name: "bundled", include: [bundled], globalSetup: "test/build-first.mjs", ...seconds(60) } },
      {
        test: {
          name: "e2e",
          include: [e2e],
          globalSetup: "test/e2e/package-first.mjs",
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          expect: { poll: { timeout: 60_000, interval: 200 } },
          ...seconds(180),
        },
      },
      {
        test: {
          name: "install",
          include: [install],
          fileParallelism: false,
          sequence: { groupOrder: 2 },
          ...seconds(600),
        },
      },
    ],
  },
});
