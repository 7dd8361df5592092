import { avro, avroConfluent, debeziumAvroConfluent } from "./avro";
import { csv } from "./csv";
import type { Format } from "./format";
import { json } from "./json";
import { canalJson, debeziumJson, maxwellJson, oggJson } from "./json/envelopes";
import { parquet } from "./parquet";
import { raw } from "./raw";

export const FORMATS: readonly Format[] = [
  csv,
  json,
  raw,
  avro,
  avroConfluent,
  parquet,
  debeziumJson,
  debeziumAvroConfluent,
  canalJson,
  maxwellJson,
  oggJson,
];

export function findFormat(name: string | undefined): Format | undefined {
  return FORMATS.find((format) => format.name === name);
}
