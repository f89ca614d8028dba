// Apart from the main configuration, because `npm test` may not need these editors or micromamba.
import { defineConfig } from "vitest/config";
import { root } from "../../scripts/lib/run.mjs";

export default defineConfig({
  root,
  test: {
    include: ["test/editors/*.test.mjs"],
    globalSetup: ["test/editors/programs.mjs", "test/build-first.mjs"],
    fileParallelism: false,
    expect: { poll: { timeout: 15_000, interval: 100 } },
    testTimeout: 180_000,
  },
});
