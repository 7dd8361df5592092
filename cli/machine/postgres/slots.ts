// Each job has a replication slot and a publication of its own, under one name.
import { createHash } from "node:crypto";
import { hostname } from "node:os";
import type pg from "pg";
import type { PostgresTable } from "../../../engine/connectors/host";
import { qualifiedName, quoteName } from "../../../engine/connectors/postgres/sql";
import { SqlError } from "../../../engine/sql/error";
import { rowsOf } from "./connection";

const MARK = `_weir_${createHash("sha256").update(hostname()).digest("hex").slice(0, 8)}_`;
const LONGEST_PREFIX = 30;
let slots = 0;

/** The table's own `slot.name` is only a prefix: that slot may be a cluster's, and must not be read or dropped. */
export function slotName(prefix: string): string {
  if (/^[a-z\d_]+$/.test(prefix)) return `${prefix.slice(0, LONGEST_PREFIX)}${MARK}${process.pid}_${++slots}`;
  throw new SqlError("'slot.name' may hold only lower-case letters, digits and underscores.");
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** A slot keeps the server from freeing its log, so those of a Weir that was killed on this machine are dropped. */
export async function dropAbandoned(client: pg.Client): Promise<void> {
  const sql = "SELECT slot_name FROM pg_replication_slots WHERE NOT active AND database = current_database()";
  for (const [name] of await rowsOf(client, sql)) {
    const pid = name?.split(MARK)[1]?.split("_")[0];
    if (name && pid && !isRunning(Number(pid))) await release(client, name).catch(() => undefined);
  }
}

export async function publish(client: pg.Client, name: string, tables: readonly PostgresTable[]): Promise<void> {
  const [[level]] = await rowsOf(client, "SHOW wal_level");
  if (level !== "logical") {
    throw new SqlError(`Postgres runs with wal_level = ${level}, and cannot send its changes.`, {
      hint: "Run ALTER SYSTEM SET wal_level = logical, and restart it.",
    });
  }
  const hasIdentity = `SELECT relreplident = 'f' OR pg_get_replica_identity_index(oid) IS NOT NULL OR relkind = 'p'
    FROM pg_class WHERE oid = $1::regclass`;
  for (const table of tables.map(qualifiedName)) {
    if ((await rowsOf(client, hasIdentity, [table]))[0][0] === "t") continue;
    throw new SqlError(
      `${table} has no key, so Postgres would refuse its updates and deletes while they are followed.`,
      {
        hint: `Run ALTER TABLE ${table} REPLICA IDENTITY FULL.`,
      },
    );
  }
  await client.query(
    `DROP PUBLICATION IF EXISTS ${quoteName(name)};
     CREATE PUBLICATION ${quoteName(name)} FOR TABLE ${tables.map(qualifiedName).join(", ")} WITH (publish_via_partition_root)`,
  );
}

/** Fails as "busy" until the connection that reads the slot has gone. */
export async function dropSlot(client: pg.Client, name: string): Promise<void> {
  const where = "FROM pg_replication_slots WHERE slot_name = $1";
  await rowsOf(client, `SELECT pg_terminate_backend(active_pid) ${where} AND active`, [name]);
  await rowsOf(client, `SELECT pg_drop_replication_slot(slot_name) ${where}`, [name]);
}

export async function release(client: pg.Client, name: string): Promise<void> {
  await dropSlot(client, name);
  await client.query(`DROP PUBLICATION IF EXISTS ${quoteName(name)}`);
}
