import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{app,bench,cli,conformance,cookbook,engine,scripts,workers}/**/*.test.{ts,tsx}"],
    // These need real servers: `npm run test:real` runs them.
    exclude: ["**/*.real.test.ts"],
    // The engine has no global state, and loading it once per worker rather than once per file saves minutes.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
