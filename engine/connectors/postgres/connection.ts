import type { IoContext, SourceReader } from "../../runtime/io";
import type { RowHandler } from "../../runtime/operator";
import type { ConnectorTable, OptionError } from "../connector";
import type { Feed, PostgresAddress, PostgresClient } from "../host";
import { STAND_IN_OFFER } from "../stand-in/options";
import { placed } from "../table-format";
import { createTable } from "./sql";

export const IN_SESSION = "The session's own Postgres stands in for the database.";

/** Gives `open` a client, which is closed if it fails. */
export async function withClient<T>(
  { surroundings, options }: ConnectorTable,
  url: string,
  context: IoContext,
  open: (client: PostgresClient) => Promise<T>,
): Promise<T> {
  const address: PostgresAddress = { url, user: options.optional("username"), password: options.optional("password") };
  const client = await surroundings.postgres(address, context);
  try {
    return await open(client);
  } catch (error) {
    await client.close();
    throw error;
  }
}

export function missingTable({ options, fields, definition, surroundings }: ConnectorTable, name: string): OptionError {
  const ddl = createTable(name, fields, definition.primaryKey?.columns);
  return surroundings.host.postgres
    ? options.error("table-name", `The database has no table ${name}.`, `This would make it: ${ddl};`)
    : options.error(
        "table-name",
        `The session's Postgres has no table ${name}.`,
        `Make it in a Postgres cell: ${ddl}; ${STAND_IN_OFFER}`,
      );
}

export interface FeedSource<T> {
  readonly table: ConnectorTable;
  readonly client: PostgresClient;
  readonly feed: Feed<T>;
  /** What one item is called, with its table: "orders row". */
  readonly label: string;
  /** Why nothing has come yet. */
  readonly waiting?: string;
  dueAt(item: T): number;
  emit(item: T, emit: RowHandler): void;
}

export function feedReader<T>(source: FeedSource<T>, { state }: IoContext): SourceReader {
  const { feed, client, table } = source;
  const next = state.cell(0);
  const where = (): string => `${source.label} ${next.value}`;
  return {
    dueAt() {
      const item = feed.peek(next.value);
      return item === undefined ? Infinity : source.dueAt(item);
    },
    finished: () => feed.ended(next.value),
    read(emit) {
      try {
        source.emit(feed.peek(next.value++) as T, emit);
      } catch (error) {
        throw placed(error, where());
      }
      return 0;
    },
    where,
    status: () => ({ waiting: feed.trouble?.() ?? (next.value === 0 ? source.waiting : undefined) }),
    external: () => table.surroundings.host.postgres !== undefined || table.surroundings.database.isBusy,
    close: () => client.close(),
  };
}
