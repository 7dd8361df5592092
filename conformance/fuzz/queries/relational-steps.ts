import {
  aggregate,
  condition,
  equality,
  list,
  ofType,
  plain,
  scalar,
  select,
  totalOrder,
  valuesOf,
  type Relation,
  type Step,
  type Value,
} from "./relation";

/** What is true of any result of two inputs, which Flink interleaves by chance. */
const INTERLEAVED = { ordered: false, late: false, distinctTimes: false };

const project: Step = (input, { dice }) => {
  const values = valuesOf(input);
  const computed = Array.from({ length: dice.int(2, 3) }, () => scalar(dice, values));
  const where = dice.chance(60) ? ` WHERE ${condition(dice, values)}` : "";
  return { ...input, ...select(dice, [...computed, ...ofType(values, "rowtime")], `FROM ${input.sql}${where}`) };
};

const group: Step = (input, { dice }) => {
  const values = valuesOf(input);
  const keys = dice.some(ofType(values, "int", "text"), dice.chance(20) ? 0 : 1, 2);
  const calls = Array.from({ length: dice.int(1, 3) }, () => aggregate(dice, values, input.ordered && !input.updates));
  const sets = keys.length > 0 && dice.chance(15) ? dice.pick(["ROLLUP", "CUBE"]) : undefined;
  const by = keys.length === 0 ? "" : ` GROUP BY ${sets ? `${sets} (${list(keys)})` : list(keys)}`;
  const where = dice.chance(20) ? ` WHERE ${condition(dice, values)}` : "";
  const having = dice.chance(20) ? ` HAVING ${condition(dice, [...keys, ...calls])}` : "";
  return {
    ...input,
    ...select(dice, [...dice.some(keys, 1, 2), ...calls], `FROM ${input.sql}${where}${by}${having}`),
    updates: true,
  };
};

const distinct: Step = (input, { dice }) => {
  const values = dice.some(valuesOf(input), 1, 2).map(plain);
  return { ...input, ...select(dice, values, `FROM ${input.sql}`, "SELECT DISTINCT"), updates: true };
};

const topN: Step = (input, { dice, batch }) => {
  const values = valuesOf(input);
  const keys = dice.some(ofType(values, "int", "text"), 0, 1);
  const loose = input.ordered && !input.updates && !batch && dice.chance(50);
  const order = loose ? `${dice.pick(ofType(values, "int")).sql} DESC` : totalOrder(dice, values);
  const rank = batch ? dice.pick(["ROW_NUMBER", "RANK", "DENSE_RANK"]) : "ROW_NUMBER";
  const ranked = `SELECT *, ${rank}() OVER (${keys.length > 0 ? `PARTITION BY ${list(keys)} ` : ""}ORDER BY ${order}) AS rn FROM ${input.sql}`;
  const kept = [
    ...dice.some(values, 2, 4).map(plain),
    ...(dice.chance(50) ? [{ sql: "rn", type: "int" } as const] : []),
  ];
  // Flink loses the retractions of a Top-1 unless it is by one descending key: see faults/rank.case.
  const bound = dice.pick(["rn <= 2", "rn < 4", "rn <= 3", loose || batch ? "rn = 1" : "rn <= 2"]);
  return { ...input, ...select(dice, kept, `FROM (${ranked}) WHERE ${bound}`), updates: true };
};

const limit: Step = (input, { dice }) => {
  const values = dice.some(valuesOf(input), 2, 3).map(plain);
  const rows = select(dice, values, `FROM ${input.sql}`);
  const sql = `(SELECT * FROM ${rows.sql} ORDER BY ${totalOrder(dice, valuesOf(rows))} LIMIT ${dice.int(1, 5)})`;
  return { ...input, sql, columns: rows.columns, updates: true };
};

const join: Step = (input, { dice, other }) => {
  const right = other();
  const [a, b] = [dice.name("t"), dice.name("t")];
  const sides = [valuesOf(input, a), valuesOf(right, b)];
  const values = sides.flat();
  const type = dice.pick(["INNER", "INNER", "LEFT", "LEFT", "RIGHT", "FULL"]);
  const key = equality(dice, sides[0], sides[1]);
  const on = [
    dice.chance(10) ? key.replace("=", "IS NOT DISTINCT FROM") : key,
    ...(dice.chance(30) ? [condition(dice, values)] : []),
  ];
  const where = dice.chance(30) ? ` WHERE ${condition(dice, values)}` : "";
  const kept = sides.flatMap((side) => dice.some(side, 1, 2)).map(plain);
  const query = select(
    dice,
    kept,
    `FROM ${input.sql} AS ${a} ${type} JOIN ${right.sql} AS ${b} ON ${on.join(" AND ")}${where}`,
  );
  return { ...query, ...INTERLEAVED, updates: type !== "INNER" || input.updates || right.updates };
};

const setOperation: Step = (input, { dice, other }) => {
  const right = other();
  const types = (relation: Relation): boolean => ofType(valuesOf(relation), "text").length > 0;
  const shape = types(input) && types(right) && dice.chance(50) ? (["int", "text"] as const) : (["int"] as const);
  const [first, second] = [input, right].map((side) =>
    select(
      dice,
      shape.map((type) => dice.pick(ofType(valuesOf(side), type))),
      `FROM ${side.sql}`,
    ),
  );
  const operator = dice.pick(["UNION ALL", "UNION ALL", "UNION", "INTERSECT", "INTERSECT ALL", "EXCEPT", "EXCEPT ALL"]);
  return {
    sql: `(${first.sql} ${operator} ${second.sql})`,
    columns: first.columns,
    ...INTERLEAVED,
    updates: operator !== "UNION ALL" || input.updates || right.updates,
  };
};

const subquery: Step = (input, { dice, other }) => {
  const inner = other();
  const [a, b] = [dice.name("t"), dice.name("t")];
  const [outside, inside] = [valuesOf(input, a), valuesOf(inner, b)];
  const [x, y] = [outside, inside].map((side) => dice.pick(ofType(side, "int")).sql);
  const tie = dice.chance(80) ? equality(dice, inside, outside) : equality(dice, inside, outside).replace("=", "<");
  const terms = [...(dice.chance(60) ? [tie] : []), ...(dice.chance(30) ? [condition(dice, inside)] : [])];
  const from = `FROM ${inner.sql} AS ${b}${terms.length > 0 ? ` WHERE ${terms.join(" AND ")}` : ""}`;
  const total = `(SELECT ${dice.pick([`MAX(${y})`, "COUNT(*)", `SUM(${y})`, `MIN(${y}) + 1`])} ${from})`;
  const not = dice.pick(["", "NOT "]);
  const test = dice.pick([
    `${x} ${not}IN (SELECT ${y} ${from})`,
    `${not}EXISTS (SELECT 1 ${from})`,
    `${x} >= ${total}`,
    `${x} > ${dice.pick(["ALL", "SOME"])} (SELECT ${y} ${from})`,
  ]);
  const kept = dice.some(outside, 2, 3).map(plain);
  const shown: Value = {
    sql: dice.chance(50) ? total : `CASE ${test} WHEN TRUE THEN 1 WHEN FALSE THEN 0 END`,
    type: "int",
  };
  const query = dice.chance(35)
    ? select(dice, [...kept, shown], `FROM ${input.sql} AS ${a}`)
    : select(
        dice,
        kept,
        `FROM ${input.sql} AS ${a} WHERE ${test}${dice.chance(15) ? ` OR ${condition(dice, outside)}` : ""}`,
      );
  return { ...query, ...INTERLEAVED, updates: true };
};

const unnest: Step = (input, { dice }) => {
  const values = valuesOf(input);
  const [alias, element] = [dice.name("t"), dice.name("e")];
  const items = dice.some(ofType(values, "int"), 1, 2);
  const array = `CASE WHEN ${condition(dice, values)} THEN ARRAY[${list(items)}] END`;
  const spread = `UNNEST(${array}) AS ${alias} (${element})`;
  const joined = dice.chance(50) ? `CROSS JOIN ${spread}` : `LEFT JOIN ${spread} ON TRUE`;
  const kept = [
    ...dice.some(ofType(values, "int", "text"), 1, 2),
    { sql: element, type: "int" } as const,
    ...ofType(values, "rowtime"),
  ];
  return { ...input, ...select(dice, kept, `FROM ${input.sql} ${joined}`), distinctTimes: false };
};

/** A step is listed as often as it is to be drawn. */
export const RELATIONAL_STEPS: readonly Step[] = [
  project,
  project,
  group,
  group,
  group,
  distinct,
  topN,
  topN,
  limit,
  join,
  join,
  setOperation,
  subquery,
  subquery,
  unnest,
];
