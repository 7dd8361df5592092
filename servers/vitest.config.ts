import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["cli/**/*.real.test.ts"],
    // Some tests restart a server that the others use.
    fileParallelism: false,
    isolate: false,
    // Real servers have a timing of their own.
    retry: process.env.CI ? 1 : 0,
    testTimeout: 240_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 120_000, interval: 200 } },
  },
});
