import { decodeUtf8, encodeUtf8 } from "../../types/bytes";
import { APPEND, INSERT } from "../../types/value";
import { BadRecord, type DecodeRequest, type Format, type MessageDecoder } from "../format";
import { declaredEncoding } from "../text/chunks";
import { lineEncoder } from "../text/line-writer";
import { checkCsvTypes, CSV_OPTIONS, csvDialect } from "./dialect";
import { CsvFileDecoder } from "./file-decoder";
import { CsvRows } from "./rows";
import { CsvTokenizer } from "./tokenizer";
import { csvLineWriter } from "./writer";

/** A message is one record: whatever follows its first line is not read. */
function messageDecoder(request: DecodeRequest): MessageDecoder {
  const tokenizer = new CsvTokenizer(csvDialect(request.options));
  const rows = new CsvRows(request);
  return {
    decode(message, emit) {
      if (message === null) return;
      const text = `${decodeUtf8(message).replace(/^\ufeff/, "")}\n`;
      const record = message.length === 0 ? undefined : tokenizer.record(text, 0);
      const row = record ? rows.row(record) : rows.refuse(new BadRecord("The message holds no complete CSV record."));
      if (row) emit(INSERT, row);
    },
  };
}

export const csv: Format = {
  name: "csv",
  summary: "Comma-separated values, matched to columns by position.",
  options: CSV_OPTIONS,
  changelog: APPEND,
  check({ fields, options }) {
    csvDialect(options);
    declaredEncoding(options);
    checkCsvTypes(fields);
  },
  messages: {
    decoder: async (request) => messageDecoder(request),
    async encoder(use) {
      const lineOf = csvLineWriter(use, !use.options.boolean("write-bigdecimal-in-scientific-notation"));
      return (_, row) => encodeUtf8(lineOf(row));
    },
  },
  files: {
    decoder: async (request) => new CsvFileDecoder(request),
    async encoder(use) {
      const lineOf = csvLineWriter(use, false);
      return lineEncoder((_, row) => lineOf(row));
    },
  },
};
