import { csv } from "./csv";
import type { Format } from "./format";
import { json } from "./json";
import { canalJson, debeziumJson, maxwellJson, oggJson } from "./json/envelopes";
import { raw } from "./raw";

export const FORMATS: readonly Format[] = [csv, json, raw, debeziumJson, canalJson, maxwellJson, oggJson];

export function findFormat(name: string | undefined): Format | undefined {
  return FORMATS.find((format) => format.name === name);
}
