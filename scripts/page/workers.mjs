// The workers are bundled apart from the page. Next's own worker loader resolves chunks against the host's root, which
// would tie a build to one sub-path; ES modules resolve them against their own address.
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, dirname, resolve } from "node:path";
import { build } from "tsdown";

const ASSET_URL = /new URL\(\s*["']([^"']+\.(?:wasm|data|gz))["'],\s*import\.meta\.url\s*\)/g;

const NOT_ENGINE = /monaco-editor|\.worker\.ts$/;

/** Publishes the WebAssembly and data files that PGlite and QuickJS expect beside their code. */
const assets = {
  name: "assets-by-url",
  transform: {
    filter: { code: "import.meta.url" },
    handler(code, id) {
      return code.replace(ASSET_URL, (whole, path) => {
        const file = resolve(dirname(id), path);
        if (!existsSync(file)) return whole;
        const reference = this.emitFile({ type: "asset", name: basename(file), source: readFileSync(file) });
        return `new URL(import.meta.ROLLUP_FILE_URL_${reference})`;
      });
    },
  },
};

/** PGlite imports Node's modules only on paths that a browser never takes. */
const nodeOnly = {
  name: "node-only",
  resolveId: (source, importer) =>
    isBuiltin(source) && importer?.includes("pglite") ? { id: source, external: true } : null,
};

export async function bundleWorkers(outDir) {
  await build({
    config: false,
    entry: { kernel: "workers/kernel.worker.ts", editor: "app/editor/editor.worker.ts" },
    outDir,
    platform: "browser",
    target: "es2022",
    deps: { alwaysBundle: () => true, onlyBundle: false },
    // An entry is loaded with a query, so a chunk that imported from it would run it a second time.
    inputOptions: { preserveEntrySignatures: "strict" },
    // All that the kernel needs at its start is one file, which compresses better than the many that lazy parts would cut it into.
    outputOptions: {
      codeSplitting: { groups: [{ name: "engine", tags: ["$initial"], test: (id) => !NOT_ENGINE.test(id) }] },
    },
    minify: true,
    dts: false,
    report: false,
    logLevel: "error",
    plugins: [assets, nodeOnly],
  });
}
