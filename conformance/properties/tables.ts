// Four small tables with the columns k, g and v, whose values collide often. `a` and `b` only insert, and have a row
// time. `keyed` and `loose` are changelogs; k is the primary key of `keyed`.
import type { Dice } from "./dice";

type Cell = number | null;

interface Values {
  readonly k: Cell;
  readonly g: Cell;
  readonly v: Cell;
}

export interface Tables {
  readonly files: Record<string, string>;
  /** Makes the same tables in Postgres, with the rows that are left at the end. */
  readonly postgres: string;
}

const DELAY_SECONDS = 6;

function eventTable(name: string): string {
  return `CREATE TABLE ${name} (k INT, g INT, v INT, ts TIMESTAMP(3), WATERMARK FOR ts AS ts - INTERVAL '${DELAY_SECONDS}' SECOND)
    WITH ('connector' = 'filesystem', 'path' = '${name}.json', 'format' = 'json')`;
}

function changeTable(name: string, constraint: string): string {
  return `CREATE TABLE ${name} (k INT, g INT, v INT${constraint})
    WITH ('connector' = 'filesystem', 'path' = '${name}.json', 'format' = 'debezium-json')`;
}

export const CREATE_TABLES = [
  eventTable("a"),
  eventTable("b"),
  changeTable("keyed", ", PRIMARY KEY (k) NOT ENFORCED"),
  changeTable("loose", ""),
];

function randomValues(dice: Dice): Values {
  const cell = (limit: number): Cell => (dice.oneIn(8) ? null : dice.below(limit));
  return { k: cell(5), g: cell(3), v: cell(9) };
}

/** Out of order by up to `disorder` seconds. No two times are equal, so an order by time is total. */
function events(dice: Dice, disorder: number): (Values & { ts: string })[] {
  return Array.from({ length: 8 + dice.below(12) }, (_, i) => {
    const millis = Date.UTC(2024, 0, 1) + (2 * i + dice.below(disorder)) * 1000 + i;
    return { ...randomValues(dice), ts: new Date(millis).toISOString().slice(0, -1).replace("T", " ") };
  });
}

function changelog(dice: Dice, hasKey: boolean): { log: object[]; left: Values[] } {
  const log: object[] = [];
  const left: Values[] = [];
  for (let count = 10 + dice.below(20); count > 0; count--) {
    const after = { ...randomValues(dice), ...(hasKey && { k: dice.below(6) }) };
    const index = hasKey ? left.findIndex(({ k }) => k === after.k) : dice.oneIn(2) ? -1 : dice.below(left.length);
    const before = index < 0 ? undefined : left.splice(index, 1).at(0);
    if (before !== undefined && dice.oneIn(3)) {
      log.push({ op: "d", before });
    } else {
      log.push({ op: before ? "u" : "c", before, after });
      left.push(after);
    }
  }
  return { log, left };
}

/** With `late`, some rows of `a` and `b` come after the watermark has passed them. */
export function randomTables(dice: Dice, { late }: { late: boolean }): Tables {
  const disorder = late ? 3 * DELAY_SECONDS : DELAY_SECONDS;
  const [a, b] = [events(dice, disorder), events(dice, disorder)];
  const [keyed, loose] = [changelog(dice, true), changelog(dice, false)];
  const lines = (rows: readonly object[]): string => rows.map((row) => JSON.stringify(row)).join("\n");
  const view = (name: string, rows: readonly object[], more = ""): string =>
    `CREATE OR REPLACE VIEW ${name} AS
     SELECT * FROM json_to_recordset('${JSON.stringify(rows)}') AS t (k INT, g INT, v INT${more});`;
  return {
    files: { "a.json": lines(a), "b.json": lines(b), "keyed.json": lines(keyed.log), "loose.json": lines(loose.log) },
    postgres:
      view("a", a, ", ts TIMESTAMP") +
      view("b", b, ", ts TIMESTAMP") +
      view("keyed", keyed.left) +
      view("loose", loose.left),
  };
}
