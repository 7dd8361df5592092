import type { ConnectorTable, OptionSpec } from "../connector";
import { STAND_IN_OPTIONS } from "../stand-in/options";

export const APPEND_ONLY = "scan.read-changelog-as-append-only.enabled";

const TUNING =
  "debezium.* scan.incremental.* scan.snapshot.fetch.size scan.lsn-commit.checkpoints-num-delay scan.include-partitioned-tables.enabled " +
  "scan.newly-added-table.enabled chunk-key.* chunk-meta.group.size connect.timeout connect.max-retries connection.pool.size " +
  "heartbeat.interval.ms connect.pool.size table-id.include-database server-time-zone decoding.plugin.name";

export const CDC_OPTIONS: readonly OptionSpec[] = [
  { key: "hostname", type: "text", required: true, summary: "The database server." },
  { key: "port", type: "integer", default: "5432", summary: "Its port." },
  { key: "username", type: "text", required: true, summary: "Who to connect as." },
  {
    key: "password",
    type: "text",
    required: true,
    summary: "The password; write ${NAME} to take it from the environment.",
  },
  { key: "database-name", type: "text", required: true, summary: "The database." },
  { key: "schema-name", type: "text", required: true, summary: "The schema, or a regular expression for several." },
  { key: "table-name", type: "text", required: true, summary: "The table, or a regular expression for several." },
  {
    key: "slot.name",
    type: "text",
    default: "flink",
    summary: "The replication slot. Each running job needs its own.",
  },
  {
    key: "changelog-mode",
    type: ["all", "upsert"],
    default: "all",
    summary: "'all' needs REPLICA IDENTITY FULL on the table; 'upsert' needs a primary key.",
  },
  {
    key: "scan.startup.mode",
    type: ["initial", "latest-offset", "snapshot", "committed-offset"],
    default: "initial",
    summary: "The rows that are there and then their changes, only the changes, or only the rows.",
  },
  {
    key: APPEND_ONLY,
    type: "boolean",
    default: "false",
    summary: "Gives every change as an insert. The metadata row_kind says what it was.",
  },
  ...TUNING.split(" ").map((key): OptionSpec => ({ key, type: "text", summary: "It matters only on a cluster." })),
  ...STAND_IN_OPTIONS,
];

/** Debezium's own settings that change which rows or values a cluster gets. */
const UNHEEDED = /^debezium\.(snapshot\.select\.statement\.overrides|skipped\.operations|column\.[\w.]+)$/;

/** Warns of each option with which a cluster would do otherwise than Weir. */
export function warnOfDifferences({ options, warn }: ConnectorTable): void {
  if (!options.has("slot.name"))
    warn({ message: "A cluster needs the option 'slot.name'.", hint: "Weir takes 'flink' for it." });
  for (const key of options.all.keys()) {
    if (UNHEEDED.test(key))
      warn({ message: `Weir does not act on '${key}', so it may read more than a cluster does.` });
  }
}

/** Whether the rows that are there are read, and whether their later changes are. */
export function phasesOf({ options, surroundings, warn }: ConnectorTable): { snapshot: boolean; changes: boolean } {
  const mode = options.choice("scan.startup.mode");
  if (mode === "committed-offset") {
    const reason = "Weir commits no offset that it could start from";
    if (surroundings.host.postgres)
      throw options.error("scan.startup.mode", `${reason}.`, "Use 'initial' or 'latest-offset'.");
    warn({ message: `${reason}, so it reads the changes from now on.` });
  }
  // Without incremental snapshots, a cluster leaves the start to Debezium.
  const isIncremental = options.optional("scan.incremental.snapshot.enabled")?.toLowerCase() === "true";
  const debezium = isIncremental ? undefined : options.optional("debezium.snapshot.mode")?.toLowerCase();
  return {
    snapshot: mode === "snapshot" || (mode === "initial" && debezium !== "never"),
    changes: mode !== "snapshot" && debezium !== "initial_only",
  };
}
