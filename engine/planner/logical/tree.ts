import type { Expr } from "../expressions/expr";
import type { Generator, LogicalNode } from "./nodes";

export function withInputs<N extends LogicalNode>(node: N, inputs: readonly LogicalNode[]): N {
  return inputs.every((input, i) => input === node.inputs[i]) ? node : { ...node, inputs };
}

/** Rewrites every node, its inputs first. `change` keeps a node's columns, and gives undefined to leave it alone. */
export function transformUp(root: LogicalNode, change: (node: LogicalNode) => LogicalNode | undefined): LogicalNode {
  const inputs: LogicalNode[] = [];
  for (const input of root.inputs) inputs.push(transformUp(input, change));
  const node = withInputs(root, inputs);
  return change(node) ?? node;
}

export function generatorArguments(generator: Generator): readonly Expr[] {
  if (generator.kind === "function") return generator.call.args;
  return [generator.kind === "unnest" ? generator.collection : generator.count];
}

export function mapGenerator(generator: Generator, change: (expr: Expr) => Expr): Generator {
  switch (generator.kind) {
    case "function":
      return { ...generator, call: { ...generator.call, args: generator.call.args.map(change) } };
    case "unnest":
      return { ...generator, collection: change(generator.collection) };
    case "repeat":
      return { ...generator, count: change(generator.count) };
  }
}

/** The expressions of a relational node that can hold references to an enclosing query. */
export function expressionsOf(node: LogicalNode): readonly Expr[] {
  switch (node.kind) {
    case "values":
      return node.rows.flat();
    case "project":
      return node.expressions;
    case "filter":
    case "join":
      return [node.condition];
    case "correlate":
      return [...generatorArguments(node.generator), ...(node.condition ? [node.condition] : [])];
    default:
      return [];
  }
}
