// What can give no row reads no table, so `WHERE FALSE` and `LIMIT 0` end at once even on an endless stream.
import { conjuncts } from "../expressions/expr";
import { nullOf, project } from "../logical/build";
import { allColumns, namesOf } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import { transformUp } from "../logical/tree";

export function dropEmptyInputs(plan: LogicalNode): LogicalNode {
  return transformUp(plan, (node) => {
    if (node.kind === "join" && (node.type === "left" || node.type === "anti") && isEmpty(node.inputs[1])) {
      const [left] = node.inputs;
      const padding = node.fields.slice(left.fields.length).map((field) => nullOf(field.type));
      return project(left, [...allColumns(left), ...padding], namesOf(node));
    }
    // An operator that goes by time needs its time attribute, which VALUES cannot give.
    if (!givesNothing(node) || (node !== plan && node.fields.some((field) => field.time))) return undefined;
    return { kind: "values", rows: [], inputs: [], fields: node.fields, span: node.span };
  });
}

function isEmpty(node: LogicalNode): boolean {
  return node.kind === "values" && node.rows.length === 0;
}

function givesNothing(node: LogicalNode): boolean {
  switch (node.kind) {
    case "filter":
      return isEmpty(node.inputs[0]) || conjuncts(node.condition).some((term) => term.kind === "literal");
    case "sort":
      return node.fetch === 0 || isEmpty(node.inputs[0]);
    case "aggregate":
      return node.keys.length > 0 && isEmpty(node.inputs[0]);
    case "project":
    case "union":
      return node.inputs.every(isEmpty);
    case "join":
      return (node.type === "inner" || node.type === "semi") && node.inputs.some(isEmpty);
    default:
      return false;
  }
}
