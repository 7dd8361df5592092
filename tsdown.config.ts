import { defineConfig } from "tsdown";

export default defineConfig([
  // The library: one build for Node and for bundlers, with its dependencies left to them.
  {
    entry: { index: "engine/index.ts" },
    platform: "neutral",
    target: "es2022",
    dts: true,
    deps: { neverBundle: ["buffer"] },
  },
  // The command takes the parser's hundreds of small modules into its bundle, since loading them dominates a cold start.
  {
    entry: { weir: "cli/main.ts" },
    outDir: "dist/cli",
    platform: "node",
    target: "node20",
    fixedExtension: false,
    dts: false,
    deps: { alwaysBundle: [/^chevrotain$/], onlyBundle: false },
  },
]);
