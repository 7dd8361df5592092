import { decodeUtf8, encodeUtf8 } from "../../types/bytes";
import { rowOf, type RowField, STRING } from "../../types/logical-type";
import { DELETE, INSERT, isRetraction, type Row, UPDATE_AFTER, UPDATE_BEFORE, type Value } from "../../types/value";
import { viewOf } from "../bytes";
import {
  BadRecord,
  type DecodeRequest,
  type FormatUse,
  type MessageAccess,
  type MessageDecoder,
  type MessageEncoder,
  wantedFields,
} from "../format";
import { parseRecord } from "../json/text";
import { AvroInput, AvroOutput } from "./binary";
import { deriveSchema } from "./derive";
import { binaryToJson, jsonToBinary } from "./json-encoding";
import { type AvroReader, recordReader } from "./read";
import { parseAvroSchema } from "./schema";
import { avroWriter } from "./write";

/** A zero, and then the id of the schema. */
const FRAME_BYTES = 5;

/** A plain message carries no schema: it is taken to follow the table's own. */
export function plainDecoder(request: DecodeRequest, schemaText: string): MessageDecoder {
  const schema = parseAvroSchema(schemaText);
  const read = recordReader(schema, wantedFields(request) as RowField[]);
  const isJson = request.options.choice("encoding") === "json";
  return {
    decode(message, emit) {
      if (message === null) return;
      const output = isJson ? new AvroOutput() : undefined;
      if (output) jsonToBinary(schema, parseRecord(decodeUtf8(message)), output, "the message");
      emit(INSERT, read(new AvroInput(output?.take() ?? message)));
    },
  };
}

export function plainEncoder({ fields, options }: FormatUse, schemaText: string): MessageEncoder {
  const schema = parseAvroSchema(schemaText);
  const write = avroWriter(schema, rowOf(fields), "the row");
  const isJson = options.choice("encoding") === "json";
  const output = new AvroOutput();
  return (_, row) => {
    write(output, row);
    return isJson ? encodeUtf8(binaryToJson(schema, new AvroInput(output.take()))) : output.take();
  };
}

function schemaId(message: Uint8Array | null): number | undefined {
  return message !== null && message.length >= FRAME_BYTES && message[0] === 0
    ? viewOf(message).getInt32(1)
    : undefined;
}

export function confluentDecoder(
  { options }: FormatUse,
  columns: readonly RowField[],
  access: MessageAccess,
): MessageDecoder {
  const registry = access.registry(options.under(""));
  const readers = new Map<number, AvroReader<Value[]>>();
  return {
    prepare(message) {
      const id = schemaId(message);
      if (id === undefined || readers.has(id)) return undefined;
      const learn = (schema: string): void => void readers.set(id, recordReader(parseAvroSchema(schema), columns));
      const schema = registry.schemaOf(id);
      return typeof schema === "string" ? void learn(schema) : schema.then(learn);
    },
    decode(message, emit) {
      if (message === null) return;
      const read = readers.get(schemaId(message) ?? NaN);
      if (!read)
        throw new BadRecord(
          "The message does not start with a zero byte and a schema id.",
          "Avro without them is the avro format.",
        );
      emit(INSERT, read(new AvroInput(message, FRAME_BYTES)));
    },
  };
}

export async function confluentEncoder({ fields, options }: FormatUse, access: MessageAccess): Promise<MessageEncoder> {
  const subject = options.optional("subject") ?? access.subject ?? options.text("subject");
  const schema = options.optional("schema") ?? deriveSchema(fields, true);
  const write = avroWriter(parseAvroSchema(schema), rowOf(fields), "the row");
  const frame = new Uint8Array(FRAME_BYTES);
  viewOf(frame).setInt32(1, await access.registry(options.under("")).register(subject, schema));
  const output = new AvroOutput();
  return (_, row) => {
    output.fixed(frame);
    write(output, row);
    return output.take();
  };
}

function envelopeOf(fields: readonly RowField[]): RowField[] {
  return [
    { name: "before", type: rowOf(fields) },
    { name: "after", type: rowOf(fields) },
    { name: "op", type: STRING },
  ];
}

export function debeziumDecoder(request: DecodeRequest, access: MessageAccess): MessageDecoder {
  const envelopes = confluentDecoder(request, envelopeOf(wantedFields(request) as RowField[]), access);
  return {
    prepare: envelopes.prepare,
    decode(message, emit) {
      envelopes.decode(message?.length ? message : null, (_, [before, after, op]) => {
        const isChange = op === "u" || op === "d";
        if (!isChange && op !== "c" && op !== "r")
          throw new BadRecord(`The message's op is ${String(op)}, which is no insert, update or delete.`);
        if (isChange && before === null) {
          throw new BadRecord(
            "The message is an update or a delete without the old row.",
            "On Postgres, run ALTER TABLE ... REPLICA IDENTITY FULL.",
          );
        }
        if (op !== "d" && after === null) throw new BadRecord("The message lacks the new row.");
        if (isChange) emit(op === "u" ? UPDATE_BEFORE : DELETE, before as Row);
        if (op !== "d") emit(op === "u" ? UPDATE_AFTER : INSERT, after as Row);
      });
    },
  };
}

export async function debeziumEncoder({ fields, options }: FormatUse, access: MessageAccess): Promise<MessageEncoder> {
  const encode = await confluentEncoder({ fields: envelopeOf(fields), options }, access);
  return (kind, row) => encode(INSERT, isRetraction(kind) ? [row, null, "d"] : [null, row, "c"]);
}
