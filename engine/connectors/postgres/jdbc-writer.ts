import type { IoContext, SinkWriter, WriteRequest } from "../../runtime/io";
import { isRetraction } from "../../types/value";
import type { ConnectorTable } from "../connector";
import type { PostgresClient, TextRow } from "../host";
import { deleteStatement, insertStatements, tableName } from "./sql";
import { columnPrinter } from "./text-values";

interface Batch {
  /** The last change of each key, or every row by its number if the table has no key. */
  readonly changes: Map<string | number, { readonly deletes: boolean; readonly row: TextRow }>;
  count: number;
  due: number;
}

function emptyBatch(): Batch {
  return { changes: new Map(), count: 0, due: Infinity };
}

/** Writes changes in batches, each in one transaction, in order. */
export function jdbcWriter(
  { options, definition }: ConnectorTable,
  client: PostgresClient,
  request: WriteRequest,
  context: IoContext,
): SinkWriter {
  const table = tableName(options);
  const columns = request.columns.map(({ name }) => name);
  const printers = request.columns.map(columnPrinter);
  const key = definition.primaryKey?.columns ?? [];
  const keyOf = (row: TextRow): TextRow => key.map((name) => row[columns.indexOf(name)]);
  const most = options.integer("sink.buffer-flush.max-rows") || Infinity;
  const interval = options.duration("sink.buffer-flush.interval") || Infinity;
  const batch = context.state.cell(emptyBatch());
  let written: Promise<void> = Promise.resolve();
  let unwritten = 0;

  function flush(): void {
    const changes = [...batch.value.changes.values()];
    batch.value = emptyBatch();
    if (changes.length === 0) return;
    const statements = [
      ...changes.filter(({ deletes }) => deletes).map(({ row }) => deleteStatement(table, key, keyOf(row))),
      ...insertStatements(
        table,
        columns,
        key,
        changes.filter(({ deletes }) => !deletes).map(({ row }) => row),
      ),
    ];
    unwritten++;
    // After a failure no later batch is written, and `close` reports it too.
    written = written.then(() => client.write(statements)).finally(() => unwritten--);
    written.catch((error) => context.fail(error));
    // No step is taken until `ready` has been waited for, so a run does not depend on how fast the database is.
    context.wake();
  }

  const flushes = { onClock: flush, finish: flush, stop: flush };
  return {
    ...flushes,
    write(kind, values) {
      const row = values.map((value, i) => printers[i](value));
      const held = batch.value;
      held.changes.set(key.length > 0 ? JSON.stringify(keyOf(row)) : held.count, { deletes: isRetraction(kind), row });
      held.due = Math.min(held.due, context.now() + interval);
      if (++held.count >= most) flush();
    },
    dueAt: () => batch.value.due,
    ready: () => (unwritten > 0 ? written.catch(() => {}) : undefined),
    close: () => written.finally(() => client.close()),
  };
}
