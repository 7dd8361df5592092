import { createSession } from "../../engine";
import type { Query, TableName } from "./queries";

const WATERMARK = "WATERMARK FOR ts AS ts - INTERVAL '4' SECOND";

const SCHEMAS: Readonly<Record<TableName, string>> = {
  person: `id BIGINT, name STRING, email STRING, credit_card STRING, city STRING, state STRING, ts TIMESTAMP(3),
    extra STRING, ${WATERMARK}`,
  auction: `id BIGINT, item_name STRING, description STRING, initial_bid BIGINT, reserve BIGINT, ts TIMESTAMP(3),
    expires TIMESTAMP(3), seller BIGINT, category BIGINT, extra STRING, ${WATERMARK}`,
  bid: `auction BIGINT, bidder BIGINT, price BIGINT, channel STRING, url STRING, ts TIMESTAMP(3), extra STRING, ${WATERMARK}`,
  side_input: "id BIGINT, label STRING",
};

/** Each table is the folder or file of its name in `folder`. */
export function tableDefinitions(tables: readonly TableName[], folder: string): string[] {
  return tables.map((table) => {
    const path = `${folder}/${table}`.replaceAll("'", "''");
    return `CREATE TABLE ${table} (${SCHEMAS[table]}) WITH ('connector' = 'filesystem', 'path' = '${path}', 'format' = 'csv')`;
  });
}

async function columnsOf({ tables, sql }: Query): Promise<{ name: string; type: string }[]> {
  const session = await createSession();
  for (const statement of tableDefinitions(tables, ".")) await session.executeSql(statement);
  await session.executeSql(`CREATE TEMPORARY VIEW described AS ${sql}`);
  const columns = await (await session.executeSql("DESCRIBE described")).rows();
  await session.close();
  return columns.map(({ name, type }) => ({ name: String(name), type: String(type).replace(/ \*\w+\*$/, "") }));
}

/** The statements that run a query into `blackhole`. The last one is the job. */
export async function timedScript(query: Query, folder: string): Promise<string[]> {
  const columns = (await columnsOf(query)).map(({ name, type }) => `\`${name}\` ${type}`);
  return [
    ...tableDefinitions(query.tables, folder),
    `CREATE TABLE discarded (${columns.join(", ")}) WITH ('connector' = 'blackhole')`,
    `INSERT INTO discarded ${query.sql}`,
  ];
}

/** The statements that give the number of rows in a query's final result, and the sum of the hashes of their texts. */
export async function digestScript(query: Query, folder: string): Promise<string[]> {
  const texts = (await columnsOf(query)).map(({ name }) => `COALESCE(CAST(\`${name}\` AS STRING), 'NULL')`);
  return [
    ...tableDefinitions(query.tables, folder),
    `SELECT COUNT(*), SUM(CAST(HASH_CODE(CONCAT_WS('|', ${texts.join(", ")})) AS BIGINT)) FROM (${query.sql})`,
  ];
}

/** The statements that write the tables, from the `nexmark` connector. */
export function generatingScript(events: number, folder: string): string[] {
  const time = "`dateTime` TIMESTAMP(3)";
  return [
    ...tableDefinitions(["person", "auction", "bid", "side_input"], folder),
    // One file for each table, so that both engines read the rows in one order.
    ...["person", "auction", "bid"].map(
      (table) =>
        `ALTER TABLE ${table} SET ('sink.rolling-policy.file-size' = '1 tb', 'sink.rolling-policy.rollover-interval' = '365 d')`,
    ),
    `CREATE TABLE events (
      event_type INT,
      person ROW<id BIGINT, name STRING, emailAddress STRING, creditCard STRING, city STRING, state STRING, ${time}, extra STRING>,
      auction ROW<id BIGINT, itemName STRING, description STRING, initialBid BIGINT, reserve BIGINT, ${time},
        expires TIMESTAMP(3), seller BIGINT, category BIGINT, extra STRING>,
      bid ROW<auction BIGINT, bidder BIGINT, price BIGINT, channel STRING, url STRING, ${time}, extra STRING>
    ) WITH ('connector' = 'nexmark', 'events.num' = '${events}')`,
    `CREATE TABLE ids (id BIGINT) WITH ('connector' = 'datagen',
      'fields.id.kind' = 'sequence', 'fields.id.start' = '0', 'fields.id.end' = '9999')`,
    `EXECUTE STATEMENT SET BEGIN
      INSERT INTO person SELECT e.person.* FROM events e WHERE event_type = 0;
      INSERT INTO auction SELECT e.auction.* FROM events e WHERE event_type = 1;
      INSERT INTO bid SELECT e.bid.* FROM events e WHERE event_type = 2;
      INSERT INTO side_input SELECT id, CAST(id AS STRING) FROM ids;
    END`,
  ];
}
