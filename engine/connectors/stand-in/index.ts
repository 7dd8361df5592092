import type { TableDefinition } from "../../catalog/table";
import type { SourceTraits } from "../../catalog/table-traits";
import { hashKey } from "../../types/identity";
import type { LogicalType } from "../../types/logical-type";
import { APPEND, isRetraction, UPSERT } from "../../types/value";
import type { Connector, ConnectorTable, Source } from "../connector";
import { indexedLookup } from "../row-index";
import { MOST_STAND_IN_ROWS } from "./contents";
import { STAND_IN_OPTIONS } from "./options";
import { askedStandIn, listReader, projector, standInFor } from "./source";

/** Connectors that exist for Flink and that Weir does not have. Any other name is more likely a slip. */
export const FOREIGN_CONNECTORS: readonly string[] = [
  "elasticsearch elasticsearch-6 elasticsearch-7 elasticsearch-8 opensearch opensearch-2 hbase-1.4 hbase-2.2 hbase-2.6 hive",
  "mysql-cdc oracle-cdc sqlserver-cdc mongodb-cdc db2-cdc tidb-cdc oceanbase-cdc vitess-cdc mongodb cassandra redis kudu",
  "kinesis kinesis-legacy firehose dynamodb sqs pulsar upsert-pulsar rabbitmq rocketmq pubsub dynamic-kafka confluent mqtt",
  "iceberg hudi paimon delta fluss doris starrocks clickhouse pinot bigquery bigtable snowflake influxdb prometheus oceanbase",
  "tidb hologres odps sls datahub http http-sink rest-lookup socket",
].flatMap((names) => names.split(" "));

/** Whatever metadata the table declares is taken to exist. */
function declaredMetadata({ columns }: TableDefinition): Map<string, LogicalType> {
  return new Map(
    columns.flatMap((column) => (column.kind === "metadata" ? [[column.key ?? column.name, column.type]] : [])),
  );
}

/** What jobs have written to the table so far. */
function writtenSource(table: ConnectorTable, name: string, traits: SourceTraits): Source {
  const contents = table.surroundings.standIns.reader(table.definition);
  return {
    traits: { ...traits, bounded: true, standIn: `The rows that this session has written stand in for ${name}.` },
    async open(request, context) {
      if (contents()?.dropped)
        context.warn({ message: `A stand-in keeps only about its last ${MOST_STAND_IN_ROWS} rows.` });
      return listReader(Array.from(contents()?.rows.values() ?? [], projector(table, request)), context);
    },
    async openLookup(request, key) {
      const project = projector(table, request);
      return indexedLookup(
        () => contents()?.version,
        () => Array.from(contents()?.rows.values() ?? [], project),
        key,
      );
    },
  };
}

/** Takes the place of a connector that Weir does not have. Its options are not checked. */
export function standInConnector(name: string): Connector {
  return {
    name,
    summary: "Weir does not have this connector, and uses a stand-in.",
    options: [...STAND_IN_OPTIONS, { key: "*", type: "text", summary: "An option of the real connector." }],

    source(table) {
      const traits = { changelog: APPEND, bounded: false, metadata: declaredMetadata(table.definition), lookup: true };
      const isWritten = table.surroundings.standIns.reader(table.definition)() !== undefined;
      const chosen = askedStandIn(table, name, traits) ?? (isWritten ? writtenSource(table, name, traits) : undefined);
      if (chosen) return chosen;
      table.warn({
        message: `Weir has no ${name} connector, so the rows of ${table.definition.path.name} are made up.`,
        hint: "Type rows of your own into 'weir.stand-in.rows', or say 'weir.stand-in' = 'generated' to keep these.",
      });
      return standInFor(table, name, traits);
    },

    sink: ({ definition, surroundings }) => ({
      traits: {
        accepts: () => (definition.primaryKey ? UPSERT : APPEND),
        metadata: declaredMetadata(definition),
        partitioning: true,
        standIn: `A table in this session stands in for ${name}. A SELECT from it shows what it holds.`,
      },
      async open({ columns }) {
        const store = surroundings.standIns.writer(definition);
        const key = definition.primaryKey?.columns.map((member) =>
          columns.findIndex((column) => column.name === member),
        );
        return {
          write(kind, row) {
            const physical = isRetraction(kind) ? undefined : row.filter((_, i) => columns[i].kind === "physical");
            store(key && hashKey(key.map((column) => row[column])), physical);
          },
        };
      },
    }),
  };
}
