import type { RowHandler } from "../../runtime/operator";
import { decodeUtf8, encodeUtf8 } from "../../types/bytes";
import type { Row, RowKind } from "../../types/value";
import type { DecodeRequest, FileDecoder, Format, FormatUse } from "../format";
import type { Options } from "../options";
import { startOfText, TextChunks, type TextCursor } from "../text/chunks";
import { lineEncoder } from "../text/line-writer";

/** Reads one JSON record, which is not empty. */
export type RecordReader = (text: string, emit: RowHandler) => void;
export type RecordWriter = (kind: RowKind, row: Row) => string;

function lineDecoder(options: Options, read: RecordReader): FileDecoder<TextCursor> {
  const chunks = new TextChunks(options, options.has("weir.encoding"));
  return {
    start: startOfText,
    where: (cursor) => `line ${cursor.line}`,
    next(cursor, file, emit) {
      for (;;) {
        if (cursor.at >= cursor.text.length && !chunks.refill(cursor, file)) return false;
        const { text, at } = cursor;
        const lineFeed = text.indexOf("\n", at);
        const end = text[lineFeed - 1] === "\r" ? lineFeed - 1 : lineFeed;
        cursor.at = lineFeed + 1;
        cursor.line = cursor.nextLine++;
        if (end <= at) continue;
        read(text.slice(at, end), emit);
        return true;
      }
    },
  };
}

/** Carries JSON records in messages, one each, and in files, one a line. */
export function jsonCarriers(
  reader: (request: DecodeRequest) => RecordReader,
  writer: (use: FormatUse) => RecordWriter,
): Required<Pick<Format, "messages" | "files">> {
  return {
    messages: {
      async decoder(request) {
        const read = reader(request);
        return {
          decode(message, emit) {
            if (message !== null && message.length > 0) read(decodeUtf8(message).replace(/^\ufeff/, ""), emit);
          },
        };
      },
      async encoder(use) {
        const write = writer(use);
        return (kind, row) => encodeUtf8(write(kind, row));
      },
    },
    files: {
      decoder: async (request) => lineDecoder(request.options, reader(request)),
      encoder: async (use) => lineEncoder(writer(use)),
    },
  };
}
