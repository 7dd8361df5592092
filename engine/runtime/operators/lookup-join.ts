import { compileJoinCondition, compilePredicate, compileProjection } from "../../codegen/expressions";
import type { LookupJoinNode } from "../../planner/physical/relational";
import { nullRow, type Row, type RowKind } from "../../types/value";
import type { LookupTable, ReadRequest } from "../io";
import type { Operator, OperatorContext } from "../operator";
import { rowJoiner } from "./rows";

export type OpenLookup = (request: ReadRequest, key: number[]) => Promise<LookupTable>;

/** Joins each change with what the table holds at that moment. It keeps no state, and never revises a result. */
export async function lookupJoin(node: LookupJoinNode, context: OperatorContext, open: OpenLookup): Promise<Operator> {
  const { environment, emit } = context;
  const inputWidth = node.inputs[0].fields.length;
  const keyOf = compileProjection(
    node.keys.map((key) => key.value),
    environment,
  );
  const keeps = node.filter && compilePredicate(node.filter, environment);
  const project = compileProjection(node.projection, environment);
  const matches = node.condition && compileJoinCondition(node.condition, inputWidth, environment);
  const padding = nullRow(node.projection.length);
  const joinRows = rowJoiner(inputWidth, padding.length);
  const request = { table: node.table, columns: node.columns, batch: node.batch };
  const table = await open(
    request,
    node.keys.map((key) => key.column),
  );

  function onRow(kind: RowKind, row: Row): void {
    const key = keyOf(row);
    let padded = node.type === "left";
    for (const found of key.includes(null) ? [] : table.find(key)) {
      if (keeps !== undefined && !keeps(found)) continue;
      const right = project(found);
      if (matches !== undefined && !matches(row, right)) continue;
      padded = false;
      emit(kind, joinRows(row, right));
    }
    if (padded) emit(kind, joinRows(row, padding));
  }

  return { inputs: [onRow] };
}
