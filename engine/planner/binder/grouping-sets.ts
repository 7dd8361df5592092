import type * as Ast from "../../sql/ast";
import { SqlError } from "../../sql/error";
import type { Span } from "../../sql/span";
import { call } from "../expressions/build";
import { column, type Expr } from "../expressions/expr";
import { MAX_GROUPING_SETS } from "../limits";
import { aggregate, bigintLiteral, nullOf, project, union } from "../logical/build";
import { allColumns, nullableField, range } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import type { AggregateCall } from "../terms";

/** The numbers of the keys in one grouping set, ascending. */
export type GroupingSet = readonly number[];

/** The sets that a GROUP BY clause stands for, in the order in which Flink sends each row to them. */
export function groupingSets(
  items: readonly Ast.GroupItem[],
  keysOf: (item: Ast.Expression) => readonly number[],
  span: Span,
): GroupingSet[] {
  function product(factors: readonly (readonly GroupingSet[])[]): GroupingSet[] {
    return factors.reduce<GroupingSet[]>(
      (sets, factor) => {
        if (sets.length * factor.length > MAX_GROUPING_SETS) {
          throw new SqlError(`GROUP BY stands for more than ${MAX_GROUPING_SETS} grouping sets.`, { span });
        }
        return sets.flatMap((set) => factor.map((more) => [...set, ...more]));
      },
      [[]],
    );
  }
  function setsOf(item: Ast.GroupItem): GroupingSet[] {
    switch (item.kind) {
      case "grouping-sets":
        return item.items.flatMap(setsOf);
      case "rollup": {
        const steps = item.items.map((step) => setsOf(step).flat());
        return range(steps.length + 1).map((length) => steps.slice(0, length).flat());
      }
      case "cube":
        return product(item.items.map((side) => [setsOf(side).flat(), []]));
      case "row":
        return product(item.items.map(setsOf));
      default:
        return [keysOf(item)];
    }
  }
  return product(items.map(setsOf))
    .map((set) => [...new Set(set)].sort((a, b) => a - b))
    .sort(compareSets);
}

function compareSets(a: GroupingSet, b: GroupingSet): number {
  const differing = a.findIndex((key, i) => key !== b[i]);
  return differing === -1 || differing >= b.length ? b.length - a.length : a[differing] - b[differing];
}

/**
 * Aggregates by several sets at once. `input` gives the keys and then the arguments, which are numbered as if the set's
 * number stood between them, as it does in the result: keys, set number, calls.
 */
export function aggregateSets(
  input: LogicalNode,
  keyCount: number,
  sets: readonly GroupingSet[],
  calls: readonly AggregateCall[],
  batch: boolean,
  span: Span,
): LogicalNode {
  const columns = allColumns(input);
  const keys = columns.slice(0, keyCount);
  const keyFields = keys.map((_, key) =>
    sets.every((set) => set.includes(key)) ? input.fields[key] : nullableField(input.fields[key]),
  );
  const fields = [...keyFields, { name: "$e", type: bigintLiteral(0).type }, ...input.fields.slice(keyCount)];
  const keysIn = (id: number): Expr[] => [
    ...keys.map((key, i) => (sets[id].includes(i) ? key : nullOf(key.type))),
    bigintLiteral(id),
  ];
  const expand = (ids: readonly number[]): LogicalNode => {
    const projections = ids.map((id) => [...keysIn(id), ...columns.slice(keyCount)]);
    return { kind: "expand", inputs: [input], fields, projections, span };
  };

  // A grand total has a row even for no input, which only an aggregate without keys gives.
  const standsAlone = batch && calls.every((each) => each.type.nullable || each.function.nullable === "never");
  const totals = range(sets.length).filter((id) => standsAlone && sets[id].length === 0);
  const others = range(sets.length).filter((id) => !totals.includes(id));
  const parts: LogicalNode[] = others.length > 0 ? [aggregate(expand(others), range(keyCount + 1), calls, span)] : [];
  for (const id of totals) {
    const total = aggregate(expand([id]), [], calls, span);
    parts.push(project(total, [...keysIn(id), ...allColumns(total)]));
  }
  return parts.length === 1 ? parts[0] : union(parts, span);
}

/** A value that depends only on the grouping set, whose number is in the column `idColumn` if there are several. */
export function valueBySet(values: readonly number[], idColumn: number): Expr {
  const last = values[values.length - 1];
  const id = column(idColumn, bigintLiteral(0).type);
  const branches = values.flatMap((value, i) =>
    value === last ? [] : [call("=", [id, bigintLiteral(i)]), bigintLiteral(value)],
  );
  return branches.length === 0 ? bigintLiteral(last) : call("CASE", [...branches, bigintLiteral(last)]);
}
