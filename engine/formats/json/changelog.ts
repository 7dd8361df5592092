import { isJsonObject, type Json, type JsonObject } from "../../functions/json/tree";
import type { LogicalType } from "../../types/logical-type";
import { isRetraction, RETRACT, type RowKind, type Value } from "../../types/value";
import { BadRecord, type DecodeRequest, type Format, quoted, setting, wantedFields } from "../format";
import type { Options, OptionSpec } from "../options";
import { jsonCarriers, type RecordReader } from "./carriers";
import { COMMON_JSON_OPTIONS } from "./options";
import { parseRecord } from "./text";
import { JsonValues } from "./values";
import { jsonRowWriter, nullKeyMode } from "./writer";

/** A change as a message holds it. The row is checked to be an object afterwards. */
export type JsonChange = readonly [kind: RowKind, row: Json | undefined];

export interface EnvelopeField {
  readonly type: LogicalType;
  /** The field's value, from the whole message. `convert` reads a JSON value as `type`. */
  read(message: JsonObject, convert: (json: Json | undefined) => Value, options: Options): Value;
}

/** How one change-data-capture tool wraps its rows. */
export interface Envelope {
  readonly name: string;
  readonly summary: string;
  readonly options: readonly OptionSpec[];
  readonly metadata: Readonly<Record<string, EnvelopeField>>;
  check?(options: Options, direction: "read" | "write"): void;
  /** Makes what finds the changes in a message. That throws `BadRecord`. */
  opener(options: Options): (message: JsonObject) => readonly JsonChange[];
  /** The message for a row that is added or taken away. */
  wrap(row: string, retraction: boolean, dropsNulls: boolean): string;
}

function recordReader(envelope: Envelope, request: DecodeRequest): RecordReader {
  const { options, wanted } = request;
  const values = new JsonValues(request, true);
  const rowOf = values.rowReader(wantedFields(request));
  const open = envelope.opener(options);
  const advise = (): string => `${setting(options, "ignore-parse-errors", "true")} skips such records.`;
  const extras = wanted.flatMap((key, slot) => {
    if (typeof key === "number") return [];
    const { type, read } = envelope.metadata[key];
    return [{ slot, read, convert: values.reader(key, type) }];
  });

  function changesOf(text: string): (readonly [RowKind, Value[]])[] {
    const message = parseRecord(text, advise);
    if (!isJsonObject(message)) throw new BadRecord(`${quoted(text)} is not a JSON object.`, advise());
    return open(message).map(([kind, json]) => {
      if (!isJsonObject(json))
        throw new BadRecord(`The message lacks the row that it changes: ${quoted(text)}.`, advise());
      const row = rowOf(json);
      for (const { slot, read, convert } of extras) row[slot] = read(message, convert, options);
      return [kind, row];
    });
  }

  return (text, emit) => {
    let changes: ReturnType<typeof changesOf> = [];
    try {
      changes = changesOf(text);
    } catch (problem) {
      values.refuse(problem);
    }
    for (const [kind, row] of changes) emit(kind, row);
  };
}

export function changelogFormat(envelope: Envelope): Format {
  return {
    name: envelope.name,
    summary: envelope.summary,
    options: [...COMMON_JSON_OPTIONS, ...envelope.options],
    changelog: RETRACT,
    metadata: new Map(Object.entries(envelope.metadata).map(([key, { type }]) => [key, type])),
    check({ options }, direction) {
      if (direction === "write") nullKeyMode(options);
      envelope.check?.(options, direction);
    },
    ...jsonCarriers(
      (request) => recordReader(envelope, request),
      (use) => {
        const write = jsonRowWriter(use);
        const dropsNulls = use.options.boolean("encode.ignore-null-fields");
        return (kind, row) => envelope.wrap(write(row), isRetraction(kind), dropsNulls);
      },
    ),
  };
}
