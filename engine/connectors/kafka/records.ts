import type { IoColumn } from "../../catalog/table-traits";
import { BadRecord, type Format, type MessageDecoder } from "../../formats/format";
import type { RowHandler } from "../../runtime/operator";
import { BIGINT, BYTES, INT, type LogicalType, mapOf, notNull, STRING, timestampLtz } from "../../types/logical-type";
import { hashOrderedMap } from "../../types/maps";
import { DELETE, type Row, type RowKind, type Value } from "../../types/value";
import type { KafkaRecord, TopicPartition } from "../host";
import type { KafkaLayout, MessagePart } from "./layout";

type RecordField = (record: KafkaRecord, from: TopicPartition) => Value;

const FORMAT_PREFIX = "value.";

function headersOf({ headers }: KafkaRecord): Value {
  const last = new Map(headers.map(({ key, value }) => [key, value]));
  return hashOrderedMap(STRING, [...last.keys()], [...last.values()]);
}

const RECORD_METADATA: Readonly<Record<string, readonly [LogicalType, RecordField]>> = {
  topic: [notNull(STRING), (_, from) => from.topic],
  partition: [notNull(INT), (_, from) => from.partition],
  headers: [notNull(mapOf(STRING, BYTES)), headersOf],
  "leader-epoch": [INT, (record) => record.leaderEpoch ?? null],
  offset: [notNull(BIGINT), (record) => record.offset],
  timestamp: [notNull(timestampLtz(3)), (record) => record.timestamp],
  "timestamp-type": [notNull(STRING), (record) => record.timestampType ?? "CreateTime"],
};

export function readableMetadata({ value }: KafkaLayout): Map<string, LogicalType> {
  return new Map([
    ...Array.from(value.format.metadata ?? [], ([key, type]) => [FORMAT_PREFIX + key, type] as const),
    ...Object.entries(RECORD_METADATA).map(([key, [type]]) => [key, type] as const),
  ]);
}

export function messagesOf({ format }: MessagePart): NonNullable<Format["messages"]> {
  return format.messages as NonNullable<Format["messages"]>;
}

export interface RecordDecoder {
  /** A promise if the record cannot be decoded yet. */
  prepare(record: KafkaRecord): Promise<void> | undefined;
  decode(record: KafkaRecord, from: TopicPartition, emit: RowHandler): void;
}

/** Makes rows of `columns` from the key, value and metadata of records. Like Flink, it decodes every field. */
export async function recordDecoder(
  { key, value, upsert }: KafkaLayout,
  columns: readonly IoColumn[],
  skip: (problem: BadRecord) => void,
): Promise<RecordDecoder> {
  const fromFormat = columns.filter(({ kind, name }) => kind === "metadata" && name.startsWith(FORMAT_PREFIX));
  const open = (part: MessagePart, extras: readonly string[]): Promise<MessageDecoder> =>
    messagesOf(part).decoder({ ...part, wanted: [...part.fields.keys(), ...extras], skip }, part.access);
  const keys = key && (await open(key, []));
  const values = await open(
    value,
    fromFormat.map(({ name }) => name.slice(FORMAT_PREFIX.length)),
  );

  const origins = columns.map((column) => {
    const isPhysical = column.kind === "physical";
    const extra = fromFormat.indexOf(column);
    return {
      inKey: isPhysical && key ? key.columns.indexOf(column.name) : -1,
      inValue: isPhysical ? value.columns.indexOf(column.name) : extra < 0 ? -1 : value.fields.length + extra,
      inRecord: isPhysical || extra >= 0 ? undefined : RECORD_METADATA[column.name][1],
    };
  });

  return {
    prepare: (record) => keys?.prepare?.(record.key) ?? values.prepare?.(record.value),
    decode(record, from, emit) {
      // As on Flink, a record whose key gives no row gives none itself.
      const keyRows: (Row | undefined)[] = keys ? [] : [undefined];
      keys?.decode(record.key, (_, row) => keyRows.push(row));
      if (keyRows.length === 0 && !record.key?.length)
        skip(new BadRecord("The record has no key, so it gives no row."));

      function join(kind: RowKind, valueRow: Row | undefined): void {
        for (const keyRow of keyRows) {
          const row = origins.map(({ inKey, inValue, inRecord }) => {
            if (inRecord) return inRecord(record, from);
            if (valueRow && inValue >= 0) return valueRow[inValue];
            return keyRow && inKey >= 0 ? keyRow[inKey] : null;
          });
          emit(kind, row);
        }
      }

      if (upsert && record.value === null) join(DELETE, undefined);
      else values.decode(record.value, join);
    },
  };
}
