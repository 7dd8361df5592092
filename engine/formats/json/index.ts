import { isJsonArray, isJsonObject } from "../../functions/json/tree";
import { APPEND, INSERT, type Row } from "../../types/value";
import { BadRecord, type DecodeRequest, type Format, quoted, setting, wantedFields } from "../format";
import { declaredEncoding, ENCODING_OPTION } from "../text/chunks";
import { DATE_ORDER_OPTION, DECIMAL_SEPARATOR_OPTION } from "../text/spelled";
import { jsonCarriers, type RecordReader } from "./carriers";
import { documentDecoder } from "./document";
import { COMMON_JSON_OPTIONS } from "./options";
import { compactJson, parseRecord } from "./text";
import { JsonValues } from "./values";
import { jsonRowWriter, nullKeyMode } from "./writer";

function recordReader(request: DecodeRequest): RecordReader {
  const { options } = request;
  const values = new JsonValues(request, !options.boolean("decode.json-parser.enabled"));
  const rowOf = values.rowReader(wantedFields(request));
  const advise = (text: string): string =>
    /^\s*(\[?\s*\{?\s*|.*[{[,]\s*)$/s.test(text.slice(-200)) && options.choice("weir.layout") === "lines"
      ? `Flink reads one JSON object a line. Weir reads any layout with ${setting(options, "weir.layout", "document")}.`
      : `${setting(options, "ignore-parse-errors", "true")} skips such records.`;

  return (text, emit) => {
    const rows: Row[] = [];
    try {
      const json = parseRecord(text, advise);
      for (const item of isJsonArray(json) ? json : [json]) {
        if (!isJsonObject(item)) throw new BadRecord(`${quoted(compactJson(item))} is not a JSON object.`, advise("x"));
        rows.push(rowOf(item));
      }
    } catch (problem) {
      values.refuse(problem);
    }
    for (const row of rows) emit(INSERT, row);
  };
}

const { messages, files } = jsonCarriers(recordReader, (use) => {
  const write = jsonRowWriter(use);
  return (_, row) => write(row);
});

export const json: Format = {
  name: "json",
  summary: "A JSON object for each row, matched to columns by name.",
  options: [
    ...COMMON_JSON_OPTIONS,
    { key: "fail-on-missing-field", type: "boolean", default: "false", summary: "Fails on a field that is absent." },
    {
      key: "decode.json-parser.enabled",
      type: "boolean",
      default: "true",
      summary: "If false, a number that is read into a text column may change its spelling.",
    },
    {
      key: "weir.layout",
      type: ["lines", "document"],
      default: "lines",
      summary: "With 'document', a file's objects may span lines and stand in an array.",
    },
    { key: "weir.records", type: "text", summary: "The member of a document's one object that holds the records." },
    ENCODING_OPTION,
    DATE_ORDER_OPTION,
    DECIMAL_SEPARATOR_OPTION,
  ],
  changelog: APPEND,
  check({ options }, direction) {
    declaredEncoding(options);
    if (direction === "write") nullKeyMode(options);
    else if (options.boolean("fail-on-missing-field") && options.boolean("ignore-parse-errors")) {
      const message = "A table cannot both fail on missing fields and ignore parse errors.";
      throw options.error("fail-on-missing-field", message, "Remove one of the two options.");
    }
  },
  messages,
  files: {
    encoder: files.encoder,
    async decoder(request) {
      const { options } = request;
      const isDocument = options.choice("weir.layout") === "document" || options.has("weir.records");
      return isDocument ? documentDecoder(options, recordReader(request)) : files.decoder(request);
    },
  },
};
