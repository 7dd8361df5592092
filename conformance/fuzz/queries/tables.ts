import type { Section } from "../../../cli/cases/format";
import type { Dice } from "./dice";
import type { Column, Relation } from "./relation";

const COLUMNS: readonly Column[] = [
  { name: "id", type: "int" },
  { name: "k", type: "int" },
  { name: "v", type: "int" },
  { name: "s", type: "text" },
];
const TIMED: readonly Column[] = [...COLUMNS, { name: "ts", type: "rowtime" }];
const FACTS = { updates: false, ordered: true, late: false, distinctTimes: true };

export const TABLES: readonly Relation[] = [
  { ...FACTS, sql: "laggard", columns: TIMED, late: true },
  { ...FACTS, sql: "clicks", columns: TIMED },
  { ...FACTS, sql: "visits", columns: TIMED, distinctTimes: false },
  { ...FACTS, sql: "keyed", columns: COLUMNS, updates: true },
  { ...FACTS, sql: "unkeyed", columns: COLUMNS, updates: true },
];

type Row = Record<string, string | number | null>;

function randomRow(dice: Dice, id: number): Row {
  const orNull = <T>(value: T): T | null => (dice.chance(12) ? null : value);
  return {
    id,
    k: orNull(dice.int(0, 3)),
    v: orNull(dice.int(-1, 7)),
    s: orNull(dice.pick(["a", "b", "b", "c", "ab"])),
  };
}

function timeText(second: number): string {
  return new Date(Date.UTC(2024, 0, 1, 0, 1, second)).toISOString().replace("T", " ").slice(0, 19);
}

/** No row is more than `disorder` seconds behind one before it. */
function events(dice: Dice, disorder: number, distinct: boolean): Row[] {
  let second = 0;
  const rows = Array.from({ length: 14 }, (_, i) => {
    second += dice.pick(distinct ? [1, 1, 2, 3, 7] : [0, 0, 1, 3, 7]);
    return { arrival: second + dice.int(0, disorder), row: { ...randomRow(dice, i + 1), ts: timeText(second) } };
  });
  return rows.sort((a, b) => a.arrival - b.arrival).map(({ row }) => row);
}

function changes(dice: Dice): object[] {
  const rows = new Map<number, Row>();
  return Array.from({ length: 16 }, () => {
    const id = dice.int(1, 7);
    const before = rows.get(id);
    const after =
      before && dice.chance(25)
        ? undefined
        : { ...randomRow(dice, id), ...(before && dice.chance(50) ? { k: before.k } : {}) };
    if (after) rows.set(id, after);
    else rows.delete(id);
    return { op: !before ? "c" : after ? "u" : "d", before, after };
  });
}

function create(name: string, format: string, extra = ""): string {
  return `CREATE TABLE ${name} (id INT, k INT, v INT, s STRING${extra}) WITH ('connector' = 'filesystem', 'path' = '${name}.json', 'format' = '${format}');`;
}

/** The files and definitions of the tables. */
export function tableSections(dice: Dice, batch: boolean): Section[] {
  const files = {
    laggard: events(dice, 12, true),
    clicks: events(dice, 4, true),
    visits: events(dice, 4, false),
    keyed: changes(dice),
    unkeyed: changes(dice),
  };
  const timed = (delay: number): string => `, ts TIMESTAMP(3), WATERMARK FOR ts AS ts - INTERVAL '${delay}' SECOND`;
  const definitions = [
    `SET 'execution.runtime-mode' = '${batch ? "batch" : "streaming"}';`,
    create("laggard", "json", timed(2)),
    create("clicks", "json", timed(6)),
    create("visits", "json", timed(6)),
    create("keyed", "debezium-json", ", PRIMARY KEY (id) NOT ENFORCED"),
    create("unkeyed", "debezium-json"),
    "CREATE VIEW versions AS SELECT k, v, ts FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts DESC) AS rn FROM clicks WHERE k IS NOT NULL) WHERE rn = 1;",
  ];
  return [
    ...Object.entries(files).map(([name, rows]): Section => ({
      kind: "file",
      argument: `${name}.json`,
      line: 0,
      lines: rows.map((row) => JSON.stringify(row)),
    })),
    { kind: "sql", argument: "", line: 0, lines: definitions },
  ];
}
