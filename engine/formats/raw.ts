import { charsetNamed } from "../functions/string/charsets";
import { SqlError } from "../sql/error";
import type { LogicalType, RowField } from "../types/logical-type";
import { typeText } from "../types/text";
import { APPEND, INSERT, type Integer, toInteger, type Value } from "../types/value";
import { joinBytes, NO_BYTES, viewOf } from "./bytes";
import {
  BadRecord,
  type DecodeRequest,
  type FileDecoder,
  type Format,
  type FormatUse,
  type MessageDecoder,
} from "./format";
import type { Options } from "./options";

interface Codec {
  decode(bytes: Uint8Array): Value;
  encode(value: Value): Uint8Array;
}

type NumberLayout = readonly [
  size: number,
  get: (view: DataView, little: boolean) => Value,
  set: (view: DataView, value: Value, little: boolean) => void,
];

const NUMBERS: Partial<Record<LogicalType["kind"], NumberLayout>> = {
  BOOLEAN: [1, (view) => view.getInt8(0) !== 0, (view, value) => view.setInt8(0, Number(value))],
  TINYINT: [1, (view) => view.getInt8(0), (view, value) => view.setInt8(0, value as number)],
  SMALLINT: [2, (view, little) => view.getInt16(0, little), (view, n, little) => view.setInt16(0, n as number, little)],
  INT: [4, (view, little) => view.getInt32(0, little), (view, n, little) => view.setInt32(0, n as number, little)],
  BIGINT: [
    8,
    (view, little) => toInteger(view.getBigInt64(0, little)),
    (view, n, little) => view.setBigInt64(0, BigInt(n as Integer), little),
  ],
  FLOAT: [
    4,
    (view, little) => view.getFloat32(0, little),
    (view, n, little) => view.setFloat32(0, n as number, little),
  ],
  DOUBLE: [
    8,
    (view, little) => view.getFloat64(0, little),
    (view, n, little) => view.setFloat64(0, n as number, little),
  ],
};

const LINE_FEED = 10;
const RETURN = 13;
const CHUNK_BYTES = 1 << 16;

function textCodec(options: Options): Codec {
  const charset = charsetNamed(options.text("charset"));
  return { decode: charset.decode, encode: (text) => charset.encode(text as string) };
}

function numberCodec({ name, type }: RowField, [size, get, set]: NumberLayout, little: boolean): Codec {
  return {
    decode(bytes) {
      if (bytes.length === size) return get(viewOf(bytes), little);
      throw new BadRecord(
        `The raw format reads ${name}, of type ${type.kind}, from ${size} bytes, and there are ${bytes.length}.`,
        "For a number that is written in digits, use the csv format.",
      );
    },
    encode(value) {
      const bytes = new Uint8Array(size);
      set(viewOf(bytes), value, little);
      return bytes;
    },
  };
}

function codecOf({ fields, options }: FormatUse): Codec {
  if (fields.length !== 1) {
    const names = fields.map((field) => field.name).join(", ");
    throw new SqlError(`The raw format holds exactly one column, and is given ${fields.length}: ${names}.`);
  }
  const little = options.choice("endianness") === "little-endian";
  const [{ name, type }] = fields;
  const layout = NUMBERS[type.kind];
  if (layout) return numberCodec(fields[0], layout, little);
  if (type.kind === "CHAR" || type.kind === "VARCHAR") return textCodec(options);
  if (type.kind.endsWith("BINARY"))
    return { decode: (bytes) => new Uint8Array(bytes), encode: (bytes) => bytes as Uint8Array };
  throw new SqlError(`The raw format cannot hold the column ${name}, which is ${typeText(type)}.`, {
    hint: "It holds text, bytes, booleans, integers and floating-point numbers.",
  });
}

function messageDecoder(request: DecodeRequest): MessageDecoder {
  const { decode } = codecOf(request);
  const isWanted = request.wanted.length > 0;
  return { decode: (message, emit) => emit(INSERT, isWanted ? [message && decode(message)] : []) };
}

interface RawCursor {
  /** Where `chunk` starts in the file, and where the next line starts in `chunk`. */
  offset: number;
  chunk: Uint8Array;
  at: number;
  line: number;
}

function fileDecoder(lines: MessageDecoder): FileDecoder<RawCursor> {
  return {
    start: () => ({ offset: 0, chunk: NO_BYTES, at: 0, line: 0 }),
    where: (cursor) => `line ${cursor.line}`,
    next(cursor, file, emit) {
      let end = cursor.chunk.indexOf(LINE_FEED, cursor.at);
      for (let wanted = CHUNK_BYTES; end < 0; wanted *= 4) {
        cursor.offset += cursor.at;
        cursor.at = 0;
        cursor.chunk = file.read(cursor.offset, wanted);
        if (cursor.chunk.length === 0) return false;
        end = cursor.chunk.indexOf(LINE_FEED);
        if (end < 0 && cursor.chunk.length < wanted) end = cursor.chunk.length;
      }
      const line = cursor.chunk.subarray(cursor.at, end);
      cursor.at = Math.min(end + 1, cursor.chunk.length);
      cursor.line++;
      lines.decode(line.at(-1) === RETURN ? line.subarray(0, -1) : line, emit);
      return true;
    },
  };
}

export const raw: Format = {
  name: "raw",
  summary: "One column, which is the whole of a message or of a file's line.",
  options: [
    { key: "charset", type: "text", default: "UTF-8", summary: "The character set of a text column." },
    {
      key: "endianness",
      type: ["big-endian", "little-endian"],
      default: "big-endian",
      summary: "A number's byte order.",
    },
  ],
  changelog: APPEND,
  check: (use) => void codecOf(use),
  messages: {
    decoder: async (request) => messageDecoder(request),
    async encoder(use) {
      const { encode } = codecOf(use);
      return (_, [value]) => (value === null ? null : encode(value));
    },
  },
  files: {
    decoder: async (request) => fileDecoder(messageDecoder(request)),
    async encoder(use) {
      const { encode } = codecOf(use);
      const lineEnd = Uint8Array.of(LINE_FEED);
      return {
        start: () => [],
        add(pieces: Uint8Array[], _, [value]) {
          if (value === null) throw new SqlError(`The raw format cannot write a NULL ${use.fields[0].name} to a file.`);
          const bytes = encode(value);
          pieces.push(bytes, lineEnd);
          return bytes.length + 1;
        },
        drain: (pieces: Uint8Array[]) => joinBytes(pieces.splice(0)),
      };
    },
  },
};
