import { SqlError } from "../../sql/error";
import { nameText } from "../../sql/quote";
import { and } from "../expressions/build";
import { columnsOf, conjuncts, isCall, shiftColumns, type Expr } from "../expressions/expr";
import { joinedFields, substitute, withUniqueNames } from "../logical/columns";
import type { Join } from "../logical/nodes";
import { pipelineOf } from "../logical/pipeline";
import type { PhysicalNode } from "../physical/plan";
import type { LookupJoinNode } from "../physical/relational";
import type { Lowering } from "../temporal-hooks";
import { readingOf } from "./scan";

/** Undefined unless the join reads, as of processing time, a table that can be asked for a key. */
export function tryLookupJoin(node: Join, left: PhysicalNode, lowering: Lowering): PhysicalNode | undefined {
  if (node.asOf === undefined || left.fields[node.asOf].time !== "proctime") return undefined;
  const right = pipelineOf(node.inputs[1]);
  const scan = right.base;
  if (scan.kind !== "scan" || !scan.traits.lookup || (node.type !== "inner" && node.type !== "left")) return undefined;

  const { table, traits } = scan;
  const reading = readingOf(scan, scan.columns);
  const projection = right.outputs.map((expr) => substitute(expr, reading.projection));
  const filters = right.conditions.map((expr) => substitute(expr, reading.projection));
  const keys: LookupJoinNode["keys"][number][] = [];
  const rest: Expr[] = [];
  for (const term of conjuncts(node.condition)) {
    const key = lookupKey(term, left.fields.length, projection);
    if (key && !keys.some((other) => other.column === key.column)) keys.push(key);
    else rest.push(term);
  }
  if (keys.length === 0) {
    throw new SqlError(
      `A lookup join needs an equality with a column of ${nameText(table.path.name)}, to know what to look up.`,
      {
        span: node.span,
        hint: "Compare the column as it is stored: if the types differ, CAST the other side.",
      },
    );
  }
  const found = node.inputs[1].fields.map(({ name, type }) => ({ name, type }));
  return lowering.make({
    kind: "lookupJoin",
    inputs: [left],
    fields: withUniqueNames(joinedFields(node.type, left.fields, found)),
    type: node.type,
    table,
    traits,
    columns: reading.columns,
    keys,
    projection,
    filter: filters.length > 0 ? and(filters) : undefined,
    condition: rest.length > 0 ? and(rest) : undefined,
    batch: lowering.batch,
    span: node.span,
  });
}

function lookupKey(
  term: Expr,
  leftWidth: number,
  projection: readonly Expr[],
): LookupJoinNode["keys"][number] | undefined {
  if (!isCall(term, "=")) return undefined;
  const value = term.args.find((arg) => [...columnsOf(arg)].every((column) => column < leftWidth));
  const other = term.args.find((arg) => arg !== value);
  if (!value || other?.kind !== "column" || other.index < leftWidth) return undefined;
  const stored = substitute(shiftColumns(other, -leftWidth), projection);
  return stored.kind === "column" ? { column: stored.index, value } : undefined;
}
