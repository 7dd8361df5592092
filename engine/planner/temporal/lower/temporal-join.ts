import { SqlError } from "../../../sql/error";
import { nameText } from "../../../sql/quote";
import { isAppendOnly } from "../../../types/value";
import { addPrimaryKey, addWatermark, takesPrimaryKey } from "../../amendments";
import { namesOf, range } from "../../logical/columns";
import type { Join } from "../../logical/nodes";
import { equiJoin } from "../../lowering/equi-join";
import { columnNames } from "../../physical/describe-tools";
import type { SourceNode } from "../../physical/endpoints";
import type { PhysicalNode } from "../../physical/plan";
import type { Lowering } from "../../temporal-hooks";
import { requireSameKind } from "./interval-join";
import { joinParts } from "./join-parts";
import { originOf, requireTimeAttribute } from "./time-attribute";

const VERSIONED = "The right side of a temporal join";

/** FOR SYSTEM_TIME AS OF the left column `asOf`, on a table that is not looked up. */
export function lowerTemporalJoin(
  node: Join,
  asOf: number,
  [left, right]: readonly PhysicalNode[],
  lowering: Lowering,
): PhysicalNode {
  const { span } = node;
  if (lowering.batch) throw new SqlError("Batch mode has no temporal join, but for lookups.", { span });
  if (node.type !== "inner" && node.type !== "left") {
    throw new SqlError("A temporal join must be an inner or a left join.", { span });
  }
  if (requireTimeAttribute(left, asOf, { consumer: "FOR SYSTEM_TIME AS OF", span }) === undefined) {
    throw new SqlError("A join as of processing time needs a table that can be looked up, such as a JDBC table.", {
      span,
      hint: "Join as of an event time attribute instead, with a primary key and a watermark on the right side.",
    });
  }
  const split = equiJoin(node.condition, left, versionsOf(right, node, lowering), lowering);
  const keyed = primaryKeyOf(right, split.rightKeys, node).map((column) => split.rightKeys.indexOf(column));
  const rightTime = right.fields.findIndex((field) => field.time === "rowtime");
  if (rightTime === -1) {
    const source = sourceUnder(right);
    throw new SqlError(`${VERSIONED} needs an event time attribute, which tells when each version begins.`, {
      span,
      hint: "Give its table a WATERMARK, and keep that column in any view of it.",
      amendment: source && addWatermark(source.table),
    });
  }
  requireSameKind(left.fields[asOf], right.fields[rightTime], "A temporal join", node);
  const compared = range(split.rightKeys.length).filter((pair) => !keyed.includes(pair));
  const joined = lowering.make({
    kind: "temporalJoin",
    ...joinParts(node, split, keyed, compared),
    timeColumns: [asOf, rightTime],
    ttl: lowering.ttl,
  });
  return split.finish(joined, node);
}

function primaryKeyOf(right: PhysicalNode, joinKeys: readonly number[], { span }: Join): readonly number[] {
  const keys = right.upsertKeys.filter((key) => key.length > 0);
  const found = keys.find((key) => key.every((column) => joinKeys.includes(column)));
  if (found) return found;
  const listed = (columns: readonly number[]): string => columnNames(columns, right.fields).map(nameText).join(", ");
  if (keys.length > 0) {
    throw new SqlError(`ON must equate the whole primary key of the versioned side: ${listed(keys[0])}.`, { span });
  }
  const key = listed(joinKeys.filter((column) => column < right.fields.length)) || "key";
  const time = nameText(right.fields.find((field) => field.time === "rowtime")?.name ?? "ts");
  const view = `a view that keeps the rows with ROW_NUMBER() OVER (PARTITION BY ${key} ORDER BY ${time} DESC) = 1.`;
  const source = sourceUnder(right);
  const keyless = source !== undefined && !takesPrimaryKey(source.table, isAppendOnly(source.changelog));
  throw new SqlError(`${VERSIONED} needs a primary key, which tells what each version is a version of.`, {
    span,
    hint: keyless
      ? `A 'kafka' table of inserts cannot have a PRIMARY KEY. Use 'upsert-kafka', or join ${view}`
      : `Add PRIMARY KEY (${key}) NOT ENFORCED to its table, or join ${view}`,
    amendment: source && !keyless ? addPrimaryKey(source.table, tableColumns(right, joinKeys)) : undefined,
  });
}

/** What the table calls these columns; none at all if any of them is computed on the way. */
function tableColumns(node: PhysicalNode, columns: readonly number[]): string[] {
  if (columns.some((column) => column >= node.fields.length)) return [];
  const origins = columns.map((column) => originOf(node, column));
  const own = origins.every((origin) => origin.node.kind === "source");
  return own ? origins.map((origin) => origin.node.fields[origin.index].name) : [];
}

/** A table's changes as they come: normalising would drop a version that repeats the last, and misdate a delete. */
function versionsOf(node: PhysicalNode, join: Join, lowering: Lowering): PhysicalNode {
  if ((node.kind !== "calc" && node.kind !== "normalize") || !sourceUnder(node)) return node;
  if (node.condition) {
    throw new SqlError(`${VERSIONED} cannot be filtered: a version that is left out would not end the one before it.`, {
      span: join.span,
      hint: "Join the table itself, and put the condition in ON or WHERE.",
    });
  }
  const input = versionsOf(node.inputs[0], join, lowering);
  return node.kind === "calc" ? lowering.calc(input, node.projection, namesOf(node)) : input;
}

/** The source, if a node does no more than read a table. */
function sourceUnder(node: PhysicalNode): SourceNode | undefined {
  if (node.kind === "calc" || node.kind === "normalize") return sourceUnder(node.inputs[0]);
  return node.kind === "source" ? node : undefined;
}
