import { decodeUtf8 } from "../../types/bytes";
import { rowOf, type RowField } from "../../types/logical-type";
import { mixText } from "../../types/random";
import { INSERT, type Value } from "../../types/value";
import { joinBytes, NO_BYTES, startsWithBytes } from "../bytes";
import { BadRecord, type ByteSource, type FileDecoder, type FileEncoder } from "../format";
import { AvroInput, AvroOutput, Truncated } from "./binary";
import { type Codec, CODECS } from "./codecs";
import { type AvroReader, recordReader } from "./read";
import { type AvroSchema, parseAvroSchema } from "./schema";
import { avroWriter } from "./write";

const MAGIC = Uint8Array.of(0x4f, 0x62, 0x6a, 1);
const SYNC_BYTES = 16;
const LARGEST_BLOCK = 1 << 28;

export interface ContainerHeader {
  readonly schema: AvroSchema;
  readonly codec: Codec;
  readonly sync: Uint8Array;
  readonly length: number;
}

function parseHeader(input: AvroInput): ContainerHeader {
  const metadata = new Map<string, string>();
  input.items(() => metadata.set(input.string(), decodeUtf8(input.bytes())));
  const sync = input.fixed(SYNC_BYTES);
  const name = metadata.get("avro.codec") ?? "null";
  const codec = CODECS.find((candidate) => candidate.name === name);
  if (!codec) {
    throw new BadRecord(
      `The file is compressed with ${name}.`,
      `Weir reads ${CODECS.map((one) => one.name).join(", ")}.`,
    );
  }
  return { schema: parseAvroSchema(metadata.get("avro.schema") ?? ""), codec, sync, length: input.at };
}

export function readHeader(file: ByteSource): ContainerHeader {
  for (let wanted = 1 << 14; ; wanted *= 4) {
    const bytes = file.read(0, wanted);
    if (!startsWithBytes(bytes, MAGIC)) throw new BadRecord("This is not an Avro file: it does not start with Obj.");
    try {
      return parseHeader(new AvroInput(bytes, MAGIC.length));
    } catch (error) {
      if (!(error instanceof Truncated) || bytes.length < wanted || wanted >= LARGEST_BLOCK) throw error;
    }
  }
}

interface ContainerCursor {
  /** Frozen, so that snapshots share it. */
  file: { readonly header: ContainerHeader; readonly read: AvroReader<Value[]> } | undefined;
  /** Where the next block starts. */
  offset: number;
  block: Uint8Array;
  at: number;
  left: number;
  record: number;
}

function nextBlock(cursor: ContainerCursor, file: ByteSource, { codec, sync }: ContainerHeader): boolean {
  const start = new AvroInput(file.read(cursor.offset, 20));
  if (start.data.length === 0) return false;
  const [count, size] = [Number(start.long()), Number(start.long())];
  if (count < 0 || size < 0 || size > LARGEST_BLOCK) throw new Truncated();
  const bytes = file.read(cursor.offset + start.at, size + SYNC_BYTES);
  if (!startsWithBytes(bytes.subarray(size), sync))
    throw new BadRecord("The next block of the file is cut short or damaged.");
  try {
    cursor.block = codec.decompress(bytes.subarray(0, size));
  } catch (error) {
    throw new BadRecord(`The next block of the file cannot be decompressed: ${(error as Error).message}.`);
  }
  cursor.offset += start.at + bytes.length;
  cursor.at = 0;
  cursor.left = count;
  return true;
}

export function containerDecoder(columns: readonly RowField[]): FileDecoder<ContainerCursor> {
  return {
    start: () => ({ file: undefined, offset: 0, block: NO_BYTES, at: 0, left: 0, record: 0 }),
    where: ({ record }) => (record === 0 ? "" : `record ${record}`),
    next(cursor, file, emit) {
      if (!cursor.file) {
        const header = readHeader(file);
        cursor.file = Object.freeze({ header, read: recordReader(header.schema, columns) });
        cursor.offset = header.length;
      }
      while (cursor.left === 0) if (!nextBlock(cursor, file, cursor.file.header)) return false;
      cursor.record++;
      cursor.left--;
      const input = new AvroInput(cursor.block, cursor.at);
      const row = cursor.file.read(input);
      cursor.at = input.at;
      emit(INSERT, row);
      return true;
    },
  };
}

/** A codec that Weir cannot write is replaced by snappy. The file says which it has, so readers need not know. */
export function containerEncoder(
  fields: readonly RowField[],
  schema: string,
  codecName: string,
): FileEncoder<{ started: boolean; records: Uint8Array[] }> {
  const codec = CODECS.find(({ name, compress }) => name === codecName && compress) ?? CODECS[0];
  const write = avroWriter(parseAvroSchema(schema), rowOf(fields), "the row");
  const sync = Uint8Array.from({ length: SYNC_BYTES }, (_, i) => mixText(i, schema));
  const output = new AvroOutput();
  return {
    bulk: true,
    start: () => ({ started: false, records: [] }),
    add(part, _, row) {
      write(output, row);
      const record = output.take();
      part.records.push(record);
      return record.length;
    },
    drain(part) {
      if (!part.started) {
        const metadata = Object.entries({ "avro.schema": schema, "avro.codec": codec.name });
        output.fixed(MAGIC);
        output.items(metadata.length, (i) => metadata[i].forEach((text) => output.string(text)));
        output.fixed(sync);
        part.started = true;
      }
      if (part.records.length > 0) {
        output.long(part.records.length);
        output.bytes(codec.compress?.(joinBytes(part.records.splice(0))) ?? NO_BYTES);
        output.fixed(sync);
      }
      return output.take();
    },
  };
}
