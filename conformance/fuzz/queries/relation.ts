import type { Dice } from "./dice";

export interface Column {
  readonly name: string;
  /** A `rowtime` is a `time` that is still a time attribute. */
  readonly type: "int" | "text" | "time" | "rowtime";
}

/** A table or query, with what decides whether Flink's answer to it repeats. */
export interface Relation {
  /** A table's name, or a query in parentheses. */
  readonly sql: string;
  readonly columns: readonly Column[];
  readonly updates: boolean;
  /** Whether its changes come in the same order on every run. */
  readonly ordered: boolean;
  /** Whether some rows are behind the watermark, which repeats only as long as there is one input. */
  readonly late: boolean;
  /** Whether no two rows have one row time. */
  readonly distinctTimes: boolean;
}

export interface Value {
  readonly sql: string;
  readonly type: Column["type"];
}

export interface Context {
  readonly dice: Dice;
  readonly batch: boolean;
  /** Another random relation, for an operator with two inputs. */
  other(wanted?: (relation: Relation) => boolean): Relation;
}

/** Builds on a relation, or gives undefined if it cannot. */
export type Step = (input: Relation, context: Context) => Relation | undefined;

export function valuesOf({ columns }: Pick<Relation, "columns">, alias?: string): Value[] {
  return columns.map(({ name, type }) => ({ sql: alias ? `${alias}.${name}` : name, type }));
}

export function ofType(values: readonly Value[], ...types: Column["type"][]): Value[] {
  return values.filter((value) => types.includes(value.type));
}

export function plain(value: Value): Value {
  return value.type === "rowtime" ? { sql: `CAST(${value.sql} AS TIMESTAMP(3))`, type: "time" } : value;
}

export function list(values: readonly Value[]): string {
  return values.map((value) => value.sql).join(", ");
}

/** `SELECT values rest`, under fresh names. There is always a number among them, for the next step to use. */
export function select(
  dice: Dice,
  values: readonly Value[],
  rest: string,
  keyword = "SELECT",
): Pick<Relation, "sql" | "columns"> {
  const items: Value[] = ofType(values, "int").length > 0 ? [...values] : [...values, { sql: "1", type: "int" }];
  const columns = items.map(({ type }) => ({ name: dice.name("c"), type }));
  return {
    sql: `(${keyword} ${items.map(({ sql }, i) => `${sql} AS ${columns[i].name}`).join(", ")} ${rest})`,
    columns,
  };
}

/** Mostly a column, and sometimes a calculation. */
export function scalar(dice: Dice, values: readonly Value[]): Value {
  const { sql, type } = dice.pick(ofType(values, "int", "text"));
  if (dice.chance(70)) return { sql, type };
  if (type === "text")
    return { type, sql: dice.pick([`UPPER(${sql})`, `COALESCE(${sql}, 'a')`, `SUBSTRING(${sql}, 1, 1)`]) };
  const other = dice.pick(ofType(values, "int")).sql;
  return {
    type,
    sql: dice.pick([
      `${sql} + 1`,
      `MOD(${sql}, 3)`,
      `${sql} - ${other}`,
      `COALESCE(${sql}, ${other})`,
      `CASE WHEN ${sql} > 2 THEN ${other} END`,
    ]),
  };
}

export function condition(dice: Dice, values: readonly Value[]): string {
  if (dice.chance(20))
    return `(${condition(dice, values)} ${dice.pick(["AND", "OR", "OR"])} ${condition(dice, values)})`;
  const { sql, type } = dice.pick(ofType(values, "int", "text"));
  if (dice.chance(12)) return `${sql} IS ${dice.pick(["NOT ", "NOT ", ""])}NULL`;
  if (type === "text") return `${sql} ${dice.pick(["<> 'a'", "< 'c'", "IN ('a', 'b')", "= 'b'"])}`;
  const other = dice.pick(ofType(values, "int")).sql;
  return `${sql} ${dice.pick(["> 0", "> 1", "< 4", "<> 2", "BETWEEN 1 AND 5", "NOT IN (0, 3)", "= 1", other === sql ? ">= 2" : `>= ${other}`])}`;
}

/** `inOrder` allows those whose result depends on the order of their rows. */
export function aggregate(dice: Dice, values: readonly Value[], inOrder: boolean, filters = true): Value {
  const number = dice.pick(ofType(values, "int")).sql;
  const any = dice.pick(ofType(values, "int", "text"));
  const numeric = [
    "COUNT(*)",
    "COUNT(*)",
    `COUNT(${any.sql})`,
    `COUNT(DISTINCT ${any.sql})`,
    `SUM(${number})`,
    `SUM(${number})`,
    `AVG(${number})`,
  ];
  const picking = ["MIN", "MAX", "MAX", ...(inOrder ? ["FIRST_VALUE", "LAST_VALUE"] : [])];
  const call: Value = dice.chance(60)
    ? { sql: dice.pick(numeric), type: "int" }
    : { sql: `${dice.pick(picking)}(${any.sql})`, type: any.type };
  return filters && dice.chance(10) ? { ...call, sql: `${call.sql} FILTER (WHERE ${condition(dice, values)})` } : call;
}

/** A sort over every column, so that rows which tie are equal. */
export function totalOrder(dice: Dice, values: readonly Value[]): string {
  const keys = dice.some(values, values.length, values.length);
  return keys.map((key) => plain(key).sql + dice.pick(["", " DESC", " DESC", " NULLS LAST"])).join(", ");
}

/** An equality between the two sides, on columns of one type. */
export function equality(dice: Dice, left: readonly Value[], right: readonly Value[]): string {
  const type = ofType(left, "text").length > 0 && ofType(right, "text").length > 0 && dice.chance(35) ? "text" : "int";
  return `${dice.pick(ofType(left, type)).sql} = ${dice.pick(ofType(right, type)).sql}`;
}
