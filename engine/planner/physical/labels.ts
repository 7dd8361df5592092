import { printExpr } from "../expressions/print";
import { callText } from "./describe-tools";
import type { PhysicalNode } from "./plan";

const LONGEST_LABEL = 60;

function isMadeUp(name: string): boolean {
  return /^(EXPR)?\$/.test(name);
}

/** A node's columns as a person would know them: one that the planner named, such as $f1, goes by what it computes. */
export function columnLabels(node: PhysicalNode): string[] {
  const names = node.fields.map(({ name }) => name);
  if (!names.some(isMadeUp)) return names;
  const computed = computedColumns(node, node.inputs.flatMap(columnLabels));
  return names.map((name, i) => {
    const label = isMadeUp(name) ? (computed.at(i) ?? name.replace(/^\$(?=window_)/, "")) : name;
    return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
  });
}

function computedColumns(node: PhysicalNode, inputs: readonly string[]): readonly string[] {
  if (node.kind === "calc") return node.projection.map((expr) => printExpr(expr, inputs));
  if (node.kind === "expand")
    return node.fields.map(({ name }, i) => (name === "$e" ? "grouping set" : (inputs[i] ?? name)));
  if (node.kind === "aggregate" || node.kind === "windowAggregate") {
    const keys = node.keys.map((key) => (typeof key === "number" ? inputs[key] : `window_${key}`));
    return [...keys, ...node.calls.map((call) => callText(call, inputs))];
  }
  const names = node.inputs.flatMap(({ fields }) => fields.map(({ name }) => name));
  const passesOn = names.every((name, i) => i >= node.fields.length || node.fields[i].name === name);
  return passesOn ? inputs : [];
}
