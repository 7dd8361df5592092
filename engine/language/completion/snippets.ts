import { nameText } from "../../sql/quote";
import { columnFacts } from "../../statements/describe";
import type { Place } from "../place";
import type { Completion } from "../types";

interface Snippet {
  readonly label: string;
  /** What the parser must expect at the cursor. */
  readonly where: string;
  readonly summary: string;
  /** @table and @time become the newest table that has a time attribute, and that column. */
  readonly body: string;
}

function windowAggregate(name: string, sizes: string, summary: string, partition = ""): Snippet {
  const body = `SELECT window_start, window_end, \${5:COUNT(*) AS n}
FROM TABLE(${name}(TABLE \${1:@table}${partition}, DESCRIPTOR(\${2:@time}), ${sizes}))
GROUP BY window_start, window_end${partition && ", ${4:key}"}`;
  return { label: `${name.toLowerCase()} window`, where: "SELECT", summary, body };
}

function ranking(label: string, summary: string, order: string, condition: string): Snippet {
  const body = `SELECT *
FROM (
  SELECT *, ROW_NUMBER() OVER (PARTITION BY \${2:key} ORDER BY ${order}) AS place
  FROM \${1:@table}
)
WHERE place ${condition}`;
  return { label, where: "SELECT", summary, body };
}

const SNIPPETS: readonly Snippet[] = [
  windowAggregate("TUMBLE", "INTERVAL '${3:10}' SECOND", "A result for each window of a fixed size."),
  windowAggregate(
    "HOP",
    "INTERVAL '${3:5}' SECOND, INTERVAL '${4:30}' SECOND",
    "Windows that overlap: the slide, then the size.",
  ),
  windowAggregate(
    "CUMULATE",
    "INTERVAL '${3:10}' SECOND, INTERVAL '${4:60}' SECOND",
    "Running totals within a window: the step, then the size.",
  ),
  windowAggregate(
    "SESSION",
    "INTERVAL '${3:30}' SECOND",
    "A result for each burst of activity.",
    " PARTITION BY ${4:key}",
  ),
  ranking("top-n", "The best few rows of each key, kept up to date.", "${3:amount} DESC", "<= ${4:3}"),
  ranking("deduplicate", "The first row of each key.", "${3:@time} ASC", "= 1"),
  {
    label: "match pattern",
    where: "SELECT",
    summary: "Finds sequences of rows.",
    body: `SELECT *
FROM \${1:@table} MATCH_RECOGNIZE (
  PARTITION BY \${2:key}
  ORDER BY \${3:@time}
  MEASURES A.\${3:@time} AS started, B.\${3:@time} AS ended
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN (A B) WITHIN INTERVAL '1' MINUTE
  DEFINE B AS B.\${4:amount} > A.\${4:amount}
)`,
  },
  {
    label: "over window",
    where: "an expression",
    summary: "An aggregate of recent rows, for every row.",
    body: "${1:SUM(amount)} OVER (PARTITION BY ${2:key} ORDER BY ${3:@time} RANGE BETWEEN INTERVAL '${4:1}' MINUTE PRECEDING AND CURRENT ROW)",
  },
  {
    label: "interval join",
    where: "JOIN",
    summary: "Joins rows that are close in time, so state stays bounded.",
    body: "JOIN ${1:other_table} AS b ON b.${2:id} = ${3:a}.${2:id}\n  AND b.${4:@time} BETWEEN ${3:a}.${5:@time} AND ${3:a}.${5:@time} + INTERVAL '${6:1}' MINUTE",
  },
  {
    label: "temporal join",
    where: "JOIN",
    summary: "Joins each row to the version of a keyed table that held at its time.",
    body: "JOIN ${1:versions} FOR SYSTEM_TIME AS OF ${2:a}.${3:@time} AS v ON v.${4:id} = ${2:a}.${4:id}",
  },
  {
    label: "lookup join",
    where: "JOIN",
    summary: "Looks each row up in an outside table as it arrives.",
    body: "LEFT JOIN ${1:dimension} FOR SYSTEM_TIME AS OF ${2:a}.${3:proc_time} AS d ON d.${4:id} = ${2:a}.${4:id}",
  },
  {
    label: "unnest join",
    where: "JOIN",
    summary: "A row for each element of an array.",
    body: "CROSS JOIN UNNEST(${1:items}) AS ${2:u} (${3:item})",
  },
  {
    label: "watermark",
    where: "a new column",
    summary: "Makes a column event time, and says how late a row may be.",
    body: "WATERMARK FOR ${1:ts} AS ${1:ts} - INTERVAL '${2:5}' SECOND",
  },
  {
    label: "primary key",
    where: "a new column",
    summary: "The key of upserts and versions.",
    body: "PRIMARY KEY (${1:id}) NOT ENFORCED",
  },
  {
    label: "generated table",
    where: "a statement",
    summary: "A stream of random rows, with event time.",
    body: `CREATE TABLE \${1:events} (
  id INT,
  amount INT,
  ts TIMESTAMP(3),
  WATERMARK FOR ts AS ts - INTERVAL '1' SECOND
) WITH (
  'connector' = 'datagen',
  'rows-per-second' = '\${2:10}',
  'fields.id.min' = '1',
  'fields.id.max' = '5',
  'fields.amount.min' = '1',
  'fields.amount.max' = '100'
)`,
  },
];

export function escapeSnippet(text: string): string {
  return text.replace(/[\\$}]/g, "\\$&");
}

function likelyInput({ context: { catalog } }: Place): Readonly<Record<string, string>> {
  for (const relation of catalog.relations.visible(catalog.current).toReversed()) {
    const time = columnFacts(relation).find((column) => column.time);
    if (time) return { "@table": relation.path.name, "@time": time.name };
  }
  return { "@table": "events", "@time": "ts" };
}

export function snippetItems(expected: ReadonlySet<string>, place: Place): Completion[] {
  const names = likelyInput(place);
  return SNIPPETS.filter(({ where }) => expected.has(where)).map(({ label, summary, body }) => {
    const insert = body.replace(/@table|@time/g, (blank) => escapeSnippet(nameText(names[blank])));
    return { label, kind: "snippet", insert, snippet: true, documentation: summary };
  });
}
