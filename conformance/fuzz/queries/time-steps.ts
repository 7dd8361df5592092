import type { Dice } from "./dice";
import {
  aggregate,
  condition,
  equality,
  list,
  ofType,
  plain,
  select,
  totalOrder,
  valuesOf,
  type Context,
  type Relation,
  type Step,
  type Value,
} from "./relation";

const BOUNDS: readonly Value[] = [
  { sql: "window_start", type: "time" },
  { sql: "window_end", type: "time" },
];

function seconds(count: number): string {
  return `INTERVAL '${count}' SECOND`;
}

function rowtimeOf(input: Relation): string | undefined {
  return input.columns.find((column) => column.type === "rowtime")?.name;
}

/** Whether it can be one of two inputs that go by time. */
function isPunctual(input: Relation): boolean {
  return rowtimeOf(input) !== undefined && !input.updates && !input.late;
}

function timed(
  build: (input: Relation, time: string, context: Context) => Relation | undefined,
  takesUpdates = false,
): Step {
  return (input, context) => {
    const time = rowtimeOf(input);
    return time === undefined || (input.updates && !takesUpdates) ? undefined : build(input, time, context);
  };
}

function windowsOf(input: Relation, name: string, sizes: readonly number[], partition = ""): string {
  const table = input.sql.startsWith("(") ? input.sql : `TABLE ${input.sql}`;
  return `TABLE(${name}(${table}${partition}, DESCRIPTOR(${rowtimeOf(input)}), ${sizes.map(seconds).join(", ")}))`;
}

function alignedWindow(dice: Dice): readonly [string, readonly number[]] {
  return dice.pick([
    ["TUMBLE", [10]],
    ["TUMBLE", [5]],
    ["HOP", [5, 10]],
    ["HOP", [4, 12]],
    ["CUMULATE", [5, 20]],
  ] as const);
}

/** Keys that fire on one watermark come in hash order. */
function fired(
  keys: readonly Value[],
  input: Relation,
): Pick<Relation, "ordered" | "late" | "distinctTimes" | "updates"> {
  return { ordered: keys.length === 0 && input.ordered, late: false, distinctTimes: keys.length === 0, updates: false };
}

const windowAggregate = timed((input, _, { dice, batch }) => {
  const values = valuesOf(input);
  const keys = dice.some(ofType(values, "int", "text"), 0, 1);
  const session = !batch && !input.updates && !input.sql.startsWith("(") && dice.chance(30);
  const from = session
    ? windowsOf(input, "SESSION", [3], keys.length > 0 ? ` PARTITION BY ${list(keys)}` : "")
    : windowsOf(input, ...alignedWindow(dice));
  const calls = Array.from({ length: dice.int(1, 3) }, () => aggregate(dice, values, false));
  const time: Value[] = dice.chance(60) ? [{ sql: "window_time", type: "rowtime" }] : [];
  const where = !session && dice.chance(25) ? ` WHERE ${condition(dice, values)}` : "";
  const having = dice.chance(15) ? ` HAVING ${condition(dice, [...keys, ...calls])}` : "";
  const query = select(
    dice,
    [dice.pick(BOUNDS), ...keys, ...calls, ...time],
    `FROM ${from}${where} GROUP BY ${list([...BOUNDS, ...time, ...keys])}${having}`,
  );
  return { ...query, ...fired(keys, input) };
}, true);

const groupWindow = timed((input, time, { dice }) => {
  const values = valuesOf(input);
  const keys = dice.some(ofType(values, "int", "text"), 0, 1);
  const [name, sizes] = dice.pick([
    ["TUMBLE", [10]],
    ["HOP", [5, 15]],
    ["SESSION", [3]],
  ] as const);
  if (name === "SESSION" && input.updates) return undefined;
  const args = `(${time}, ${sizes.map(seconds).join(", ")})`;
  const bounds: Value[] = [
    { sql: `${name}_START${args}`, type: "time" },
    { sql: `${name}_ROWTIME${args}`, type: "rowtime" },
  ];
  const calls = Array.from({ length: dice.int(1, 2) }, () => aggregate(dice, values, false));
  const query = select(
    dice,
    [...bounds, ...keys, ...calls],
    `FROM ${input.sql} GROUP BY ${[name + args, ...keys.map((key) => key.sql)].join(", ")}`,
  );
  return { ...query, ...fired(keys, input) };
}, true);

const windowRank = timed((input, time, { dice }) => {
  const values = valuesOf(input);
  const keys = dice.some(ofType(values, "int", "text"), 0, 1);
  const byTime = input.distinctTimes && dice.chance(40);
  const order = byTime ? `${time} ${dice.pick(["ASC", "DESC"])}` : totalOrder(dice, values);
  const ranked = `SELECT *, ROW_NUMBER() OVER (PARTITION BY ${list([...BOUNDS, ...keys])} ORDER BY ${order}) AS rn FROM ${windowsOf(input, ...alignedWindow(dice))}`;
  const kept = [BOUNDS[1], ...dice.some(ofType(values, "int", "text"), 1, 3), { sql: "rn", type: "int" } as const];
  return { ...select(dice, kept, `FROM (${ranked}) WHERE rn <= ${byTime ? 1 : 2}`), ...fired(keys, input) };
});

const deduplicate = timed((input, time, { dice, batch }) => {
  if (!input.distinctTimes && (!input.ordered || batch)) return undefined;
  const values = valuesOf(input);
  const last = dice.chance(60);
  const key = dice.pick(ofType(values, "int", "text"));
  const ranked = `SELECT *, ROW_NUMBER() OVER (PARTITION BY ${key.sql} ORDER BY ${time}${last ? " DESC" : ""}) AS rn FROM ${input.sql}`;
  const kept = [key, ...dice.some(ofType(values, "int", "text"), 1, 2), { sql: time, type: "rowtime" } as const];
  return {
    ...input,
    ...select(dice, kept, `FROM (${ranked}) WHERE rn = 1`),
    updates: last,
    ordered: input.ordered && (last || input.distinctTimes),
  };
});

const over = timed((input, time, { dice, batch }) => {
  const values = valuesOf(input);
  const keys = dice.some(ofType(values, "int", "text"), 0, 1);
  const byRange = [
    "RANGE UNBOUNDED PRECEDING",
    ...(batch ? [] : [`RANGE BETWEEN ${seconds(5)} PRECEDING AND CURRENT ROW`]),
  ];
  const frame = dice.pick(
    input.distinctTimes
      ? [...byRange, "ROWS BETWEEN 2 PRECEDING AND CURRENT ROW", "ROWS UNBOUNDED PRECEDING"]
      : byRange,
  );
  const window = ` OVER (${keys.length > 0 ? `PARTITION BY ${list(keys)} ` : ""}ORDER BY ${time} ${frame})`;
  const calls = Array.from({ length: dice.int(1, 2) }, () => aggregate(dice, values, false, false)).map((call) => ({
    ...call,
    sql: call.sql + window,
  }));
  const kept = [...dice.some(ofType(values, "int", "text"), 1, 2), ...calls, { sql: time, type: "rowtime" } as const];
  return {
    ...input,
    ...select(dice, kept, `FROM ${input.sql}`),
    ordered: input.ordered && input.distinctTimes && !input.late,
  };
});

const pattern = timed((input, time, { dice, batch }) => {
  if (batch || !input.distinctTimes) return undefined;
  const values = valuesOf(input);
  const number = dice.pick(ofType(values, "int")).sql;
  const keys = dice.some(ofType(values, "text"), 0, 1);
  const shape = dice.pick(["A B", "A B+ C", "A+ B C", "A B* C", "A{2} B", "A B+? C", "A B? C"]);
  const definitions = [
    `A AS ${condition(dice, valuesOf(input, "A"))}`,
    `B AS ${dice.chance(50) ? `B.${number} >= A.${number}` : condition(dice, valuesOf(input, "B"))}`,
  ];
  const measures = `FIRST(A.${number}) AS m1, ${dice.pick(["COUNT", "SUM", "LAST", "MAX"])}(B.${number}) AS m2, MATCH_ROWTIME() AS m3`;
  const skip = dice.pick(["PAST LAST ROW", "TO NEXT ROW"]);
  const clauses = `${keys.length > 0 ? `PARTITION BY ${list(keys)} ` : ""}ORDER BY ${time} MEASURES ${measures} AFTER MATCH SKIP ${skip} PATTERN (${shape})`;
  const from = `FROM ${input.sql} MATCH_RECOGNIZE (${clauses}${dice.chance(40) ? ` WITHIN ${seconds(10)}` : ""} DEFINE ${definitions.join(", ")})`;
  const kept: Value[] = [
    ...keys,
    { sql: "m1", type: "int" },
    { sql: "m2", type: "int" },
    { sql: "m3", type: "rowtime" },
  ];
  return { ...select(dice, kept, from), ordered: false, late: false, distinctTimes: false, updates: false };
});

/** Joins two inputs that are on time. `write` gives the right side and the condition on time. */
function timeJoin(
  types: readonly string[],
  write: (left: Relation, right: Relation, a: string, b: string, dice: Dice) => readonly [string, string, string],
): Step {
  return (input, { dice, other }) => {
    if (!isPunctual(input)) return undefined;
    const right = other(isPunctual);
    const [a, b] = [dice.name("t"), dice.name("t")];
    const sides = [valuesOf(input, a), valuesOf(right, b)];
    const [leftSql, rightSql, onTime] = write(input, right, a, b, dice);
    const type = dice.pick(types);
    // A further condition on a window join can send Flink's optimiser into a loop that no cancelling ends.
    const byInterval = leftSql === input.sql;
    const on = [
      equality(dice, sides[0], sides[1]),
      onTime,
      ...(byInterval && dice.chance(20) ? [condition(dice, sides.flat())] : []),
    ];
    const keepsTime = type === "INNER" && byInterval;
    const kept = [
      ...sides.flatMap((side) => dice.some(ofType(side, "int", "text"), 1, 2)),
      ...ofType(sides[0], "rowtime").map((time) => (keepsTime ? time : plain(time))),
    ];
    const query = select(dice, kept, `FROM ${leftSql} AS ${a} ${type} JOIN ${rightSql} AS ${b} ON ${on.join(" AND ")}`);
    return { ...query, ordered: false, late: false, distinctTimes: false, updates: false };
  };
}

const ALL_TYPES = ["INNER", "INNER", "LEFT", "RIGHT", "FULL"];

const intervalJoin = timeJoin(ALL_TYPES, (left, right, a, b, dice) => {
  const time = `${b}.${rowtimeOf(right)}`;
  return [
    left.sql,
    right.sql,
    `${a}.${rowtimeOf(left)} BETWEEN ${time} - ${seconds(dice.int(0, 6))} AND ${time} + ${seconds(dice.int(1, 6))}`,
  ];
});

const windowJoin = timeJoin(ALL_TYPES, (left, right, a, b, dice) => {
  const window = alignedWindow(dice);
  const [first, second] = [left, right].map((side) => `(SELECT * FROM ${windowsOf(side, ...window)})`);
  return [first, second, `${a}.window_start = ${b}.window_start AND ${a}.window_end = ${b}.window_end`];
});

const temporalJoin: Step = (input, { dice, batch }) => {
  if (batch || !isPunctual(input)) return undefined;
  const [a, b] = [dice.name("t"), dice.name("t")];
  const values = valuesOf(input, a);
  const kept: Value[] = [
    ...dice.some(ofType(values, "int", "text"), 1, 2),
    { sql: `${b}.v`, type: "int" },
    ...ofType(values, "rowtime"),
  ];
  const on = `CAST(${dice.pick(ofType(values, "int")).sql} AS INT) = ${b}.k`;
  const from = `FROM ${input.sql} AS ${a} ${dice.pick(["INNER", "LEFT"])} JOIN versions FOR SYSTEM_TIME AS OF ${a}.${rowtimeOf(input)} AS ${b} ON ${on}`;
  return { ...input, ...select(dice, kept, from), ordered: false };
};

export const TIME_STEPS: readonly Step[] = [
  windowAggregate,
  windowAggregate,
  groupWindow,
  windowRank,
  deduplicate,
  deduplicate,
  over,
  pattern,
  intervalJoin,
  windowJoin,
  temporalJoin,
];
