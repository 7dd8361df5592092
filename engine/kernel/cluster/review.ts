import { pathText } from "../../catalog/objects";
import type { TableDefinition } from "../../catalog/table";
import { applyEdits, SqlError, unlessRefused } from "../../sql/error";
import { quoteString } from "../../sql/quote";
import { splitStatements } from "../../sql/split";
import type { StatementContext } from "../../statements/context";
import { prepareStatement } from "../../statements/execute";
import { Engine } from "../engine";
import { defineFunctions } from "../javascript-cell";
import type { CellSource } from "../protocol";
import { jarsOfStatement, jarsOfTable } from "./jars";
import { portable } from "./portable";
import type { ClusterReview, Jar, OutsideTable, TabOnlyTable } from "./protocol";
import { rehearse, tabOnly } from "./rehearsal";

/** In no other mode does Flink's client run the queries of a file. */
const TABLEAU = "SET 'sql-client.execution.result-mode' = 'tableau'";
const SELF_CONTAINED = new Set(["datagen", "print", "blackhole"]);
const ADDRESS_KEYS = ["path", "url", "properties.bootstrap.servers", "hostname", "hosts"];

/** Goes through a notebook's statements without running any. */
export async function reviewForCluster(cells: readonly CellSource[], zone: string): Promise<ClusterReview> {
  const { context } = new Engine({ seed: 1, startTime: 0, settings: new Map([["table.local-time-zone", zone]]) });
  const files = cells.flatMap((cell) => (cell.kind === "file" ? [cell.name] : []));
  const textsOf = (kind: string): string[] =>
    cells.flatMap((cell) => (cell.kind === kind && "text" in cell ? [cell.text] : []));
  for (const source of textsOf("javascript")) await declareFunctions(source, context);

  const statements = [TABLEAU, `SET 'table.local-time-zone' = ${quoteString(zone)}`];
  const found = { tabOnly: [] as TabOnlyTable[], outside: [] as OutsideTable[], jars: [] as Jar[] };
  const remarks = new Set<string>();
  for (const sql of textsOf("sql").flatMap((text) => splitStatements(text))) {
    const { statement, table } = rehearse(sql, context);
    const { edits, remarks: said } = portable(sql, statement, context);
    if (edits) statements.push(applyEdits(sql, edits));
    for (const { message } of said) remarks.add(message);
    found.jars.push(...jarsOfStatement(statement), ...(table ? jarsOfTable(table.options) : []));
    const local = table && tabOnly(table, context, files);
    if (local) found.tabOnly.push(local);
    else if (table) found.outside.push(...outsideTable(table, context));
    unlessRefused(() => prepareStatement(sql, context));
  }
  if (textsOf("postgres").length > 0) remarks.add("Postgres cells run only in the tab, and are left out.");

  const review = {
    ...found,
    jars: [...new Map(found.jars.toReversed().map((jar) => [jar.name, jar])).values()].reverse(),
    remarks: [...remarks],
    variables: [...new Set(statements.flatMap((sql) => sql.match(/(?<=\$\{)[A-Za-z_]\w*(?=\})/g) ?? []))],
  };
  return { ...review, script: [heading(review), ...statements.map((sql) => `${sql};`)].join("\n\n") + "\n" };
}

/** Only their names and types are wanted. A cell that does not load has its error shown when it is run. */
async function declareFunctions(source: string, { catalog }: StatementContext): Promise<void> {
  try {
    (await defineFunctions(source, catalog)).dispose();
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
  }
}

function outsideTable({ path, options }: TableDefinition, { catalog }: StatementContext): OutsideTable[] {
  const connector = options.get("connector") ?? options.get("connector.type");
  if (connector === undefined || SELF_CONTAINED.has(connector)) return [];
  const address = ADDRESS_KEYS.flatMap((key) => options.get(key) ?? options.get(`connector.${key}`) ?? []).join(", ");
  return [{ name: pathText(path, catalog.current), connector, address }];
}

function heading({ jars, tabOnly: tables, remarks, variables }: Omit<ClusterReview, "script">): string {
  const list = (title: string, items: readonly string[]): string[] =>
    items.length === 0 ? [] : ["", title, ...items.map((item) => `  ${item}`)];
  const lines = [
    "For Flink 2.2. Run it with: bin/sql-client.sh -f FILE",
    ...list(
      "Jars for Flink's lib folder:",
      jars.map(({ name, neededFor }) => `${name}, for ${neededFor}`),
    ),
    ...list(
      "Tables whose rows the cluster lacks:",
      tables.map(({ name, reason }) => `${name} ${reason}`),
    ),
    ...list("Flink does not read the environment, so fill these in first, as with envsubst:", variables),
    ...list("Changed on the way:", remarks),
  ];
  // Names may hold line breaks, and must not end the comment.
  return lines.flatMap((line) => line.split(/\r\n?|\n/).map((part) => `-- ${part}`.trimEnd())).join("\n");
}
