// How keys travel through operators. Unique keys of logical plans and upsert keys of physical ones follow the same rules.
import type { TableDefinition } from "../catalog/table";
import type { LogicalType } from "../types/logical-type";
import { isInteger, isString, sameType } from "../types/predicates";
import { isCall, type Expr } from "./expressions/expr";
import type { Rank } from "./logical/nodes";
import type { Keys } from "./physical/behaviour";
import type { JoinType } from "./terms";

/** Joins multiply keys, and a few are enough to find a fitting one. */
const MOST_KEYS = 32;

export function includesAll(columns: readonly number[], wanted: Iterable<number>): boolean {
  return [...wanted].every((column) => columns.includes(column));
}

export function hasKeyWithin(keys: Keys, columns: readonly number[]): boolean {
  return keys.some((key) => includesAll(columns, key));
}

/** The primary key as places among `names`, if they hold all of it. */
export function primaryKeyIn(table: TableDefinition, names: readonly string[]): Keys {
  const key = table.primaryKey?.columns.map((name) => names.indexOf(name));
  return key && !key.includes(-1) ? [key] : [];
}

const INTEGERS = ["TINYINT", "SMALLINT", "INT", "BIGINT"];
const PRINTED_EXACTLY = ["BOOLEAN", ...INTEGERS, "FLOAT", "DOUBLE", "DATE", "TIMESTAMP"];

function keepsValuesApart(from: LogicalType, to: LogicalType): boolean {
  if (sameType(from, to)) return true;
  if (isInteger(from) && isInteger(to)) return INTEGERS.indexOf(from.kind) <= INTEGERS.indexOf(to.kind);
  if (to.kind !== "VARCHAR") return false;
  return isString(from) ? from.length <= to.length : PRINTED_EXACTLY.includes(from.kind) && to.length >= 32;
}

function keyColumnOf(expr: Expr): number | undefined {
  if (expr.kind === "column") return expr.index;
  return isCall(expr, "CAST") && keepsValuesApart(expr.args[0].type, expr.type) ? keyColumnOf(expr.args[0]) : undefined;
}

export function projectKeys(keys: Keys, projection: readonly Expr[]): Keys {
  const sources = projection.map(keyColumnOf);
  const copies = (column: number): number[] => sources.flatMap((source, i) => (source === column ? [i] : []));
  const project = (key: readonly number[]): number[][] =>
    key.reduce<number[][]>(
      (heads, column) => heads.flatMap((head) => copies(column).map((copy) => [...head, copy])).slice(0, MOST_KEYS),
      [[]],
    );
  return keys.flatMap(project).slice(0, MOST_KEYS);
}

/** The keys that a rank gives its rows, besides those of its input. */
export function keysByRank(rank: Pick<Rank, "function" | "partitionBy" | "range" | "outputRank" | "fields">): Keys {
  if (rank.function !== "ROW_NUMBER") return [];
  if (rank.range.start === rank.range.end) return [rank.partitionBy];
  return rank.outputRank ? [[...rank.partitionBy, rank.fields.length - 1]] : [];
}

export interface JoinSide {
  readonly keys: Keys;
  /** The side's columns in the join's equalities. */
  readonly joinedOn: readonly number[];
}

export function joinKeys(type: JoinType, left: JoinSide, right: JoinSide, leftWidth: number): Keys {
  if (type === "semi" || type === "anti") return left.keys;
  const shifted = right.keys.map((key) => key.map((column) => column + leftWidth));
  const matchesOnce = (side: JoinSide): boolean => hasKeyWithin(side.keys, side.joinedOn);
  return [
    ...(matchesOnce(right) && (type === "inner" || type === "left") ? left.keys : []),
    ...(matchesOnce(left) && (type === "inner" || type === "right") ? shifted : []),
    ...left.keys.flatMap((key) => shifted.map((other) => [...key, ...other])),
  ].slice(0, MOST_KEYS);
}
