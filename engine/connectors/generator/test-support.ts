import { createSession, type SessionOptions } from "../../index";

export const START = Date.UTC(2024, 0, 1);

/** The rows of a query on a table `t` with these columns and options. It ends when nothing more can happen. */
export async function generated(
  columns: string,
  options: Readonly<Record<string, string | number>>,
  query = "SELECT * FROM t",
  sessionOptions: SessionOptions = {},
): Promise<Record<string, unknown>[]> {
  const session = await createSession({ seed: 1, startTime: START, ...sessionOptions });
  const entries = Object.entries(options).map(([key, value]) => `'${key}' = '${String(value).replaceAll("'", "''")}'`);
  try {
    await session.executeSql(`CREATE TABLE t (${columns}) WITH (${entries.join()})`);
    return await (await session.executeSql(query)).rows({ untilIdle: true });
  } finally {
    await session.close();
  }
}

/** The different values of one column, sorted. */
export function distinct(rows: readonly Record<string, unknown>[], column: string): unknown[] {
  return [...new Set(rows.map((row) => row[column]))].sort();
}
