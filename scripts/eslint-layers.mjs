// The lint rule that keeps imports pointing one way. docs/architecture.md draws the layers.
import { isBuiltin } from "node:module";
import { dirname, relative, resolve, sep } from "node:path";

/** Lowest first. A layer may import from itself and from those in earlier groups. */
const GROUPS = [
  ["engine/sql"],
  ["engine/types"],
  ["engine/functions"],
  ["engine/catalog"],
  ["engine/planner"],
  ["engine/codegen"],
  ["engine/runtime"],
  ["engine/formats"],
  ["engine/connectors"],
  ["engine/statements"],
  ["engine/language"],
  ["engine/kernel"],
  ["engine/notebook"],
  ["engine/library"],
  ["engine/index"],
  ["workers", "cli"],
  ["app"],
];

/** The page runs no engine code but the notebook format, which in turn needs only the statement splitter. */
const VALUE_IMPORTS = { app: ["engine/notebook"], "engine/notebook": ["engine/sql"] };

const ROOT = resolve(import.meta.dirname, "..");

function layerOf(file) {
  const path = relative(ROOT, file)
    .replaceAll(sep, "/")
    .replace(/\.tsx?$/, "");
  for (const [rank, names] of GROUPS.entries()) {
    const name = names.find((candidate) => path === candidate || path.startsWith(`${candidate}/`));
    if (name) return { name, rank };
  }
  return undefined;
}

function objection(from, file, source, typesOnly) {
  if (!source.startsWith(".")) {
    const forbidden = (isBuiltin(source) && source !== "buffer") || /^(react|next)\b/.test(source);
    return from.name.startsWith("engine/") && forbidden
      ? `The engine runs anywhere, so it cannot import ${source}.`
      : undefined;
  }
  const to = layerOf(resolve(dirname(file), source));
  if (!to || to.name === from.name) return undefined;
  if (to.rank >= from.rank) return `${from.name} cannot import from ${to.name}: imports point one way.`;
  if (typesOnly || (VALUE_IMPORTS[from.name]?.includes(to.name) ?? true)) return undefined;
  return `${from.name} takes only types from ${to.name}.`;
}

export default {
  meta: { type: "problem", schema: [] },
  create(context) {
    const from = layerOf(context.filename);
    function check(node) {
      if (!from || typeof node.source?.value !== "string") return;
      const typesOnly = node.importKind === "type" || node.exportKind === "type";
      const message = objection(from, context.filename, node.source.value, typesOnly);
      if (message) context.report({ node: node.source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
