// Puts the rows of a tab-only table where a cluster can read them.
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_NAMESPACE } from "../../engine/catalog/catalog-manager";
import { quotedPath, type Relation } from "../../engine/catalog/objects";
import type { TableDefinition } from "../../engine/catalog/table";
import type { Host } from "../../engine/connectors/host";
import type { FeedDestination } from "../../engine/kernel/cluster/protocol";
import type { RunOptions } from "../../engine/kernel/protocol";
import { EngineSession } from "../../engine/library/session";
import { quoteName } from "../../engine/sql/quote";
import { forkContext, type StatementContext } from "../../engine/statements/context";
import { prepareStatement } from "../../engine/statements/execute";
import type { RowsOutcome } from "../../engine/statements/outcome";
import { isAppendOnly } from "../../engine/types/value";
import { machineHost } from "../machine";
import type { Disk } from "../machine/disk";
import type { Secrets } from "../secrets";

/** A folder is written before the cluster reads it, so a generator without an end gets one. */
const ROWS_FOR_A_FOLDER = 10_000;
const COUNT_OPTIONS: Readonly<Record<string, string>> = { faker: "number-of-rows", nexmark: "events.num" };

type Table = Extract<Relation, TableDefinition>;
type Options = Readonly<Record<string, string>>;

export interface FeedSetting {
  readonly disk: Disk;
  readonly secrets: Secrets;
  readonly run: RunOptions;
  files(): Readonly<Record<string, string | Uint8Array>>;
}

export interface Fed {
  /** The CREATE TABLE that the cluster gets in place of the one that was written. */
  readonly definition: string;
  readonly message: string;
  /** Ends a live feed, and removes a folder. A topic stays. */
  close(): Promise<void>;
}

interface Place {
  readonly name: string;
  readonly options: Options;
  readonly readOptions?: Options;
  remove?(): void;
}

function folderFor(name: string, folder: string, disk: Disk): Place {
  disk.makeFolder(disk.resolve(folder));
  const path = mkdtempSync(join(disk.resolve(folder), `${name}-`));
  // It is made for its owner alone, and the cluster may run as another user.
  rmSync(path, { recursive: true });
  disk.makeFolder(path);
  return {
    name: path,
    options: { connector: "filesystem", path: `file://${path}` },
    remove: () => rmSync(path, { recursive: true, force: true }),
  };
}

/** The cluster starts after what the topic holds now, so an earlier feed is not read again. */
async function topicFor(topic: string, brokers: string, host: Host, bounded: boolean): Promise<Place> {
  const ignore = (): void => undefined;
  const client = await host.kafka?.(new Map([["bootstrap.servers", brokers]]), {
    wake: ignore,
    warn: ignore,
    fail: ignore,
  });
  const ranges = (await client?.partitions([topic], true).finally(() => client.close())) ?? [];
  return {
    name: `the topic ${topic}`,
    options: { connector: "kafka", topic, "properties.bootstrap.servers": brokers },
    readOptions: {
      "scan.startup.mode": "specific-offsets",
      "scan.startup.specific-offsets": ranges
        .map(({ partition, latest }) => `partition:${partition},offset:${latest}`)
        .join(";"),
      ...(bounded && { "scan.bounded.mode": "latest-offset" }),
    },
  };
}

function withOptions(table: Table, options: Options): Table {
  return { ...table, partitionKeys: [], options: new Map(Object.entries(options)) };
}

function withAnEnd(table: Table): Table {
  const options = new Map(table.options);
  const count = COUNT_OPTIONS[options.get("connector") ?? ""];
  if (count) options.set(count, String(ROWS_FOR_A_FOLDER));
  options.delete("source.monitor-interval");
  return { ...table, options };
}

function createStatement(table: Table, context: StatementContext): string {
  const fork = forkContext(context);
  fork.catalog.relations.put(table);
  return String((prepareStatement(`SHOW CREATE TABLE ${quotedPath(table.path)}`, fork) as RowsOutcome).rows[0][0]);
}

/** A table without an end goes on being written to its topic, in real time. `onFailure` hears if that stops. */
export async function feedTable(
  table: Table,
  destination: FeedDestination,
  context: StatementContext,
  { disk, secrets, run, files }: FeedSetting,
  onFailure: (error: unknown) => void,
): Promise<Fed> {
  const { bounded, changelog } = context.inspector.source(table, () => undefined);
  const isLive = !bounded && destination.kind === "topic";
  const quitting = new AbortController();
  const host = machineHost(disk, { secrets, quitting: quitting.signal });
  const stem = table.path.name.replace(/[^\w.-]/g, "_");
  const place =
    destination.kind === "path"
      ? folderFor(stem, destination.folder, disk)
      : await topicFor(destination.prefix + stem, destination.brokers, host, bounded);
  const options = { ...place.options, format: isAppendOnly(changelog) ? "json" : "debezium-json" };

  // A broker deletes records by their age, so those of a topic carry today's time.
  const startTime = destination.kind === "path" ? run.startTime : Date.now();
  const settings = { "table.local-time-zone": run.zone };
  const session = new EngineSession(
    { files: files(), seed: run.seed, startTime, settings },
    { host, realTime: isLive },
  );
  const close = async (): Promise<void> => {
    quitting.abort();
    await session.close();
    place.remove?.();
  };
  const { catalog } = session.engine.context;
  const columns = table.columns.filter(({ kind }) => kind === "physical");
  // Generated values depend on the table's name.
  const from = { ...DEFAULT_NAMESPACE, name: table.path.name };
  const to = { ...DEFAULT_NAMESPACE, name: `${from.name} fed` };
  for (const declaration of context.catalog.functions.registered()) catalog.functions.register(declaration);
  catalog.relations.put({ ...(bounded || isLive ? table : withAnEnd(table)), path: from });
  catalog.relations.put({
    ...withOptions(table, options),
    path: to,
    columns,
    watermark: undefined,
    primaryKey: undefined,
  });
  try {
    const list = columns.map(({ name }) => quoteName(name)).join(", ");
    const insert = await session.executeSql(`INSERT INTO ${quotedPath(to)} SELECT ${list} FROM ${quotedPath(from)}`);
    if (isLive) insert.rows().catch(onFailure);
    else await insert.rows();
  } catch (error) {
    await close();
    throw error;
  }
  const rows = bounded || isLive ? "the rows" : `${ROWS_FOR_A_FOLDER.toLocaleString("en")} rows`;
  const primaryKey = isAppendOnly(changelog) && destination.kind === "topic" ? undefined : table.primaryKey;
  return {
    definition: createStatement({ ...withOptions(table, { ...options, ...place.readOptions }), primaryKey }, context),
    message: `${isLive ? "Feeding" : "Fed"} ${rows} of ${table.path.name} to ${place.name}`,
    close,
  };
}
