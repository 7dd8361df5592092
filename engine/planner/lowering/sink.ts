import { readSetting } from "../../catalog/settings";
import { SqlError } from "../../sql/error";
import { nameText } from "../../sql/quote";
import type { LogicalType } from "../../types/logical-type";
import { componentTypes, isComposite } from "../../types/predicates";
import { isAppendOnly } from "../../types/value";
import type { BoundInsert } from "../binder/insert";
import { coerce } from "../expressions/build";
import type { Field } from "../field";
import { hasKeyWithin, primaryKeyIn } from "../keys";
import { allColumns, namesOf } from "../logical/columns";
import { columnNames } from "../physical/describe-tools";
import type { PhysicalNode } from "../physical/plan";
import { refuseUpdates } from "../physical/updates";
import type { Lowering } from "../temporal-hooks";
import { ioColumn } from "./scan";

export function lowerSink(insert: BoundInsert, query: PhysicalNode, lowering: Lowering): PhysicalNode {
  const { table, traits, overwrite, staticPartition, span } = insert;
  checkChanges(insert, query);
  checkRowTimes(insert, query);
  const columns = insert.columns.map((each) => ioColumn(each, traits.metadata, "write"));
  const fields = insert.columns.map(({ name, type }, i) => ({
    name,
    type: { ...columns[i].type, nullable: type.nullable },
  }));
  const converted = lowering.calc(
    query,
    allColumns(query).map((expr, i) => coerce(expr, fields[i].type)),
    namesOf({ fields }),
  );
  const input = materialized(insert, enforced(converted, fields, lowering), lowering);
  return lowering.make({
    kind: "sink",
    inputs: [input],
    fields,
    table,
    traits,
    columns,
    overwrite,
    staticPartition,
    span,
  });
}

function checkChanges({ table, traits, span }: BoundInsert, query: PhysicalNode): void {
  const offered = query.changelog;
  const accepted = traits.accepts(offered);
  if ((accepted.updateAfter || !offered.updateAfter) && (accepted.delete || !offered.delete)) return;
  const otherwise =
    "write to a table that takes updates, such as 'upsert-kafka' with a primary key, or one in the format 'debezium-json'";
  throw refuseUpdates(query, `The table ${nameText(table.path.name)}`, span, otherwise);
}

/** Once Flink has to cast one column it casts them all, and so leaves no time attribute. */
function checkRowTimes({ table, converts, span }: BoundInsert, query: PhysicalNode): void {
  const times = query.fields.filter((field) => field.time === "rowtime").map((field) => nameText(field.name));
  if (times.length < 2 || converts) return;
  throw new SqlError(
    `A row can carry only one event time into ${nameText(table.path.name)}, but ${times.join(" and ")} are time attributes.`,
    {
      span,
      hint: "CAST all but one of them to a plain timestamp, as in CAST(ts AS TIMESTAMP(3)).",
    },
  );
}

/** Holds rows to the constraints of `fields`, if there are any to check. */
export function enforced(input: PhysicalNode, fields: readonly Field[], lowering: Lowering): PhysicalNode {
  const { settings } = lowering.context;
  const notNull = readSetting(settings, "table.exec.sink.not-null-enforcer");
  const length = readSetting(settings, "table.exec.sink.type-length-enforcer");
  const nested = readSetting(settings, "table.exec.sink.nested-constraint-enforcer");
  const constrains = (type: LogicalType): boolean =>
    !type.nullable ||
    (length !== "IGNORE" && "length" in type) ||
    (nested !== "IGNORE" && isComposite(type) && componentTypes(type).some(constrains));
  if (!fields.some((field) => constrains(field.type))) return input;
  return lowering.make({ kind: "enforce", inputs: [input], fields, notNull, length, nested, span: input.span });
}

/** Where several rows of the query can share one primary key, a delete of one of them must bring back another. */
function materialized(
  { table, traits, columns, span }: BoundInsert,
  input: PhysicalNode,
  lowering: Lowering,
): PhysicalNode {
  const [keys] = primaryKeyIn(table, namesOf({ fields: columns }));
  const accepted = traits.accepts(input.changelog);
  if (!keys || lowering.batch || accepted.updateBefore || isAppendOnly(accepted)) return input;
  const { settings, warn } = lowering.context;
  const mode = readSetting(settings, "table.exec.sink.upsert-materialize");
  const differs = !isAppendOnly(input.changelog) && !hasKeyWithin(input.upsertKeys, keys);
  if (differs) {
    const list = (key: readonly number[]): string => `(${columnNames(key, input.fields).map(nameText).join(", ")})`;
    const own =
      input.upsertKeys.length > 0
        ? `the query updates its rows by ${list(input.upsertKeys[0])}`
        : "the query's rows have no key among the columns written";
    const cost =
      mode === "NONE"
        ? "With 'table.exec.sink.upsert-materialize' = 'NONE', a delete can remove a row that should stay."
        : "Every row is kept in state to reconcile the two.";
    warn({
      message: `The primary key of ${nameText(table.path.name)} is ${list(keys)}, but ${own}. ${cost}`,
      span,
      hint: "Make the primary key the columns that the query groups or deduplicates by.",
    });
  }
  const wanted = mode === "FORCE" || (mode === "AUTO" && differs);
  return wanted
    ? lowering.make({ kind: "materialize", inputs: [input], fields: input.fields, keys, ttl: lowering.ttl, span })
    : input;
}
