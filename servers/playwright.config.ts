import { defineConfig } from "@playwright/test";
import usual from "../playwright.config";

// These tests start `weir serve` themselves.
export default defineConfig({
  ...usual,
  testDir: "../e2e",
  outputDir: "../test-results",
  testMatch: "**/*.real.spec.ts",
  testIgnore: [],
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 120_000 },
  webServer: undefined,
});
