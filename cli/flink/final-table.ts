import type { FinalTable } from "../../engine/kernel/cluster/protocol";
import type { CellSource } from "../../engine/kernel/protocol";
import { SqlError, unlessRefused } from "../../engine/sql/error";
import { parseStatement } from "../../engine/sql/parse";
import { splitStatements } from "../../engine/sql/split";
import { typeText } from "../../engine/types/text";
import { folded } from "../output/print-result";
import type { Cluster } from "./cluster";

const MOST_CHANGES = 1_000_000;

/** Runs cells on a cluster, but none of their queries except the last statement, and gives the table that it leaves. */
export async function finalTable(cluster: Cluster, cells: readonly CellSource[]): Promise<FinalTable> {
  const statements = cells.flatMap((cell) => (cell.kind === "sql" ? splitStatements(cell.text) : []));
  const query = statements.pop() ?? "";
  const session = cluster.session();
  try {
    for (const sql of statements) {
      if (unlessRefused(() => parseStatement(sql).kind) === "query") continue;
      const result = await session.executeSql(sql);
      if (result.bounded) await result.rows();
    }
    const result = await session.executeSql(query);
    let changes = 0;
    const rows = await folded(result.changes(), () => {
      if (++changes > MOST_CHANGES) throw new SqlError("On the cluster, the query gives too many changes to compare.");
    });
    const fields = cluster.declaredFields.get(query) ?? [];
    return {
      columns: fields.map(({ name, type }) => ({ name, type: typeText(type) })),
      rows: rows.map(({ text }) => text),
    };
  } finally {
    await session.close();
  }
}
