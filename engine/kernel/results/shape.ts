import type { PhysicalNode } from "../../planner/physical/plan";
import type { RowField } from "../../types/logical-type";
import { APPEND, isAppendOnly, type ChangelogMode } from "../../types/value";

/** What must be known about a stream of changes to fold and show it. */
export interface ResultShape {
  readonly fields: readonly RowField[];
  readonly changelog: ChangelogMode;
  /** The columns by which rows are updated, if the result updates and has such. */
  readonly key?: readonly number[];
  readonly zone: string;
}

export function shapeOfRows(fields: readonly RowField[], zone: string): ResultShape {
  return { fields, zone, changelog: APPEND };
}

export function shapeOfNode(node: PhysicalNode, zone: string): ResultShape {
  if (node.kind !== "sink") return { fields: node.fields, changelog: node.changelog, key: keyOf(node), zone };
  const [input] = node.inputs;
  const fields = node.fields.length > 0 ? node.fields : input.fields;
  const primaryKey = node.table.primaryKey?.columns.map((name) => fields.findIndex((field) => field.name === name));
  return { fields, changelog: input.changelog, key: primaryKey ?? keyOf(input), zone };
}

function keyOf({ changelog, upsertKeys }: PhysicalNode): readonly number[] | undefined {
  return isAppendOnly(changelog) ? undefined : upsertKeys.toSorted((a, b) => a.length - b.length).at(0);
}
