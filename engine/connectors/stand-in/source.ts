import type { SourceTraits } from "../../catalog/table-traits";
import { csv } from "../../formats/csv";
import type { Format } from "../../formats/format";
import { json } from "../../formats/json";
import type { IoContext, ReadRequest, SourceReader } from "../../runtime/io";
import { encodeUtf8 } from "../../types/bytes";
import { isTimestamp } from "../../types/predicates";
import { INSERT, type Row } from "../../types/value";
import { type ConnectorTable, Options, type Source } from "../connector";

import { standInSource } from "../datagen/stand-in";
import { indexedLookup } from "../row-index";
import { placed } from "../table-format";

const TYPED_ROWS = "weir.stand-in.rows";

/** Makes rows of the requested columns from rows of the physical ones. Metadata is NULL. */
export function projector({ fields }: ConnectorTable, { columns }: ReadRequest): (row: Row) => Row {
  const places = columns.map(({ kind, name }) =>
    kind === "physical" ? fields.findIndex((field) => field.name === name) : -1,
  );
  return (row) => places.map((place) => (place < 0 ? null : row[place]));
}

export function listReader(rows: readonly Row[], { state }: IoContext): SourceReader {
  const next = state.cell(0);
  return {
    dueAt: () => (next.value < rows.length ? -Infinity : Infinity),
    finished: () => next.value >= rows.length,
    read(emit) {
      emit(INSERT, rows[next.value++]);
      return 0;
    },
    where: () => `row ${next.value}`,
  };
}

async function typedRows(table: ConnectorTable, request: ReadRequest, { startTime }: IoContext): Promise<Row[]> {
  const { fields, options, surroundings } = table;
  const lines = options
    .text(TYPED_ROWS)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");
  const format = lines[0]?.startsWith("{") ? json : csv;
  const settings = Object.entries({ "weir.date-order": "YMD", "weir.tidy": "true", "null-literal": "" });
  const decoder = await (format.messages as NonNullable<Format["messages"]>).decoder(
    { fields, options: new Options(new Map(settings), format.options), wanted: [...fields.keys()], skip() {} },
    { registry: (registry) => surroundings.schemaRegistry(registry) },
  );
  const project = projector(table, request);
  const rows: Row[] = [];
  for (const [index, line] of lines.entries()) {
    try {
      decoder.decode(encodeUtf8(line), (_, row) => rows.push(project(row)));
    } catch (error) {
      throw placed(error, `'${TYPED_ROWS}' row ${index + 1}`);
    }
  }
  return rows.map((row, index) => withMetadata(row, index, request, startTime));
}

/** A topic's row time is often its records' timestamp, so typed rows have one: a second apart, from the job's start. */
function withMetadata(row: Row, index: number, { columns }: ReadRequest, startTime: number): Row {
  return columns.map(({ kind, name, type }, i) => {
    if (kind !== "metadata") return row[i];
    if (isTimestamp(type)) return startTime + index * 1000;
    if (type.kind !== "INT" && type.kind !== "BIGINT") return null;
    return name === "offset" ? index : name === "partition" ? 0 : null;
  });
}

/** Rows that stand in for those of `what`. The table keeps its `traits`, so that queries are planned as on a cluster. */
export function standInFor(table: ConnectorTable, what: string, traits: SourceTraits): Source {
  if (table.options.has(TYPED_ROWS)) {
    return {
      traits: { ...traits, partitionedWatermarks: false, bounded: true, standIn: `Typed rows stand in for ${what}.` },
      open: async (request, context) => listReader(await typedRows(table, request, context), context),
      async openLookup(request, key, context) {
        const rows = await typedRows(table, request, context);
        return indexedLookup(
          () => rows,
          (all) => all,
          key,
        );
      },
    };
  }
  const label = `Made-up rows stand in for ${what}.`;
  return { ...standInSource(table), traits: { ...traits, bounded: false, standIn: label } };
}

/** The stand-in that a table's options ask for, if they do. */
export function askedStandIn(table: ConnectorTable, what: string, traits: SourceTraits): Source | undefined {
  return table.options.has("weir.stand-in") || table.options.has(TYPED_ROWS)
    ? standInFor(table, what, traits)
    : undefined;
}
