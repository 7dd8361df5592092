import type { Connector, ConnectorTable } from "../connectors/connector";
import { fromJs } from "../functions/user/js-values";
import type { IoContext, ReadRequest, SourceReader } from "../runtime/io";
import { SqlError } from "../sql/error";
import { quoteName } from "../sql/quote";
import { APPEND, INSERT, OPS, RETRACT, UPSERT, type ChangelogMode, type Row, type RowKind } from "../types/value";
import type { InputChange, InputRow, TableInput } from "./api";

const CONNECTOR = "weir.input";

type Items = Iterable<unknown> | AsyncIterable<unknown>;

/** The tables whose rows come from the program, and the connector that reads them. */
export class InputTables implements Connector {
  readonly name = CONNECTOR;
  readonly summary = "Rows from the program that runs the session.";
  readonly options = [
    { key: "id", type: "integer", required: true, summary: "Which registered input to read." },
  ] as const;
  private readonly inputs: TableInput[] = [];
  private readonly consumed = new WeakSet<Items>();

  /** Gives the statement that makes the table. */
  add(name: string, input: TableInput): string {
    const items: unknown = itemsOf(input);
    if (typeof items !== "object" || items === null || !(Symbol.iterator in items || Symbol.asyncIterator in items)) {
      throw new TypeError(`The table "${name}" needs rows or changes: an array, or any iterable.`);
    }
    const id = this.inputs.push(input) - 1;
    return `CREATE TEMPORARY TABLE ${quoteName(name)} (${input.schema}\n) WITH ('connector' = '${CONNECTOR}', 'id' = '${id}')`;
  }

  source(table: ConnectorTable): ReturnType<Required<Connector>["source"]> {
    const { name } = table.definition.path;
    const input = this.inputs.at(Number(table.definition.options.get("id")));
    if (!input) throw new SqlError(`No rows are registered for the table ${name}.`);
    const items = itemsOf(input);
    const changelog = "rows" in input ? APPEND : input.as === "upsert" ? UPSERT : RETRACT;
    if (changelog === UPSERT && !table.definition.primaryKey)
      throw new SqlError(`The table ${name} takes upserts, so its schema needs a PRIMARY KEY.`);
    return {
      traits: { changelog, bounded: Symbol.iterator in items, metadata: new Map() },
      open: async (request, context) => {
        if (this.consumed.has(items))
          throw new SqlError(`The rows of ${name} have been read already. Only an array can be read twice.`);
        if (!Array.isArray(items)) this.consumed.add(items);
        return iteratorReader(name, items, itemDecoder(table, request, changelog), context);
      },
    };
  }
}

function itemsOf(input: TableInput): Items {
  return "rows" in input ? input.rows : input.changes;
}

type Decode = (item: unknown) => readonly [RowKind, Row];

function itemDecoder({ fields }: ConnectorTable, { columns }: ReadRequest, changelog: ChangelogMode): Decode {
  const readers = columns.map(({ name, type }) => {
    const position = fields.findIndex((field) => field.name === name);
    const convert = fromJs(type);
    return (values: InputRow) => {
      const value: unknown = Array.isArray(values) ? values[position] : (values as Record<string, unknown>)[name];
      if ((value ?? null) === null && !type.nullable)
        throw new SqlError(`the column ${name} is NOT NULL, but has no value.`);
      try {
        return convert(value ?? null);
      } catch (error) {
        throw error instanceof SqlError ? new SqlError(`in the column ${name}: ${error.message}`) : error;
      }
    };
  });
  return (item) => {
    const { op, values } =
      changelog === APPEND ? { op: OPS[INSERT], values: item as InputRow } : (Object(item) as InputChange);
    const kind = OPS.indexOf(op) as RowKind | -1;
    if (kind === -1 || (op === "-U" && !changelog.updateBefore))
      throw new SqlError(`its op cannot be ${JSON.stringify(op)}.`);
    if (typeof values !== "object" || values === null) throw new SqlError("a row must be an object or an array.");
    if (Array.isArray(values) && values.length !== fields.length)
      throw new SqlError(`it has ${values.length} values for ${fields.length} columns.`);
    return [kind, readers.map((read) => read(values))];
  };
}

/** Asks for one item at a time, so a slow query holds back a fast producer. */
function iteratorReader(name: string, items: Items, decode: Decode, context: IoContext): SourceReader {
  const iterator = Symbol.iterator in items ? items[Symbol.iterator]() : items[Symbol.asyncIterator]();
  let head: IteratorResult<unknown> | undefined;
  let count = 0;

  function fail(cause: unknown): void {
    const reason = cause instanceof Error ? cause.message : String(cause);
    context.fail(new SqlError(`The rows of ${name} failed after ${count}: ${reason}`, { cause }));
  }

  function fetchNext(): void {
    head = undefined;
    try {
      const next = iterator.next();
      if (!("then" in next)) head = next;
      else next.then((arrived) => (head = arrived), fail).then(context.wake);
    } catch (error) {
      fail(error);
    }
  }

  fetchNext();
  return {
    dueAt: () => (head && !head.done ? -Infinity : Infinity),
    finished: () => head?.done === true,
    external: () => head === undefined,
    where: () => `${name} row ${count}`,
    read(emit) {
      count++;
      let decoded;
      try {
        decoded = decode(head?.value);
      } catch (error) {
        throw error instanceof SqlError ? new SqlError(`Cannot read ${name} row ${count}: ${error.message}`) : error;
      }
      emit(...decoded);
      fetchNext();
      return 0;
    },
    // Not awaited: a generator that is waiting for its next item returns only once that has come.
    close: () => void Promise.resolve(head?.done ? undefined : iterator.return?.()).catch(fail),
  };
}
