import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import layers from "./scripts/eslint-layers.mjs";

const TESTS = ["**/*.test.{ts,tsx}", "**/test-support.ts", "e2e/**"];
const IMPURE =
  "A run is a pure function: take time from the virtual clock, chance from the seed, the rest from the host.";
const HOST_GLOBALS = [
  "window",
  "document",
  "self",
  "process",
  "performance",
  "crypto",
  "fetch",
  "setTimeout",
  "setInterval",
];

export default defineConfig(
  globalIgnores([".next", "out", "dist", "public/workers", "test-results", "playwright-report", "next-env.d.ts"]),
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
      "max-lines": ["error", 500],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    plugins: { weir: { rules: { layers } } },
    rules: {
      "weir/layers": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  {
    files: ["engine/**/*.ts"],
    ignores: TESTS,
    rules: {
      "no-restricted-globals": ["error", ...HOST_GLOBALS.map((name) => ({ name, message: IMPURE }))],
      "no-restricted-properties": [
        "error",
        { object: "Date", property: "now", message: IMPURE },
        { object: "Math", property: "random", message: IMPURE },
      ],
      "no-restricted-syntax": [
        "error",
        { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message: IMPURE },
      ],
    },
  },
  {
    files: ["app/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
);
