import { quoteJson } from "../../functions/json/print";
import { isJsonArray, isJsonObject, type Json, JsonNumber } from "../../functions/json/tree";
import { doubleText, floatText } from "../../types/float-text";
import { toInteger } from "../../types/value";
import { latin1Bytes, latin1Text } from "../bytes";
import { BadRecord, quoted } from "../format";
import { compactJson, isWhole } from "../json/text";
import type { AvroInput, AvroOutput } from "./binary";
import type { AvroSchema } from "./schema";

/* Avro's JSON encoding, by way of the binary one. Only schemas derived from a table get here: no enum, no fixed. */

function branchName(schema: AvroSchema): string {
  return "name" in schema ? schema.name : schema.type;
}

export function binaryToJson(schema: AvroSchema, input: AvroInput): string {
  switch (schema.type) {
    case "union": {
      const branch = input.choice(schema.branches);
      return branch.type === "null" ? "null" : `{${quoteJson(branchName(branch))}:${binaryToJson(branch, input)}}`;
    }
    case "record":
      return `{${schema.fields.map((field) => `${quoteJson(field.name)}:${binaryToJson(field.schema, input)}`).join()}}`;
    case "array":
    case "map": {
      const items: string[] = [];
      const isMap = schema.type === "map";
      input.items(() => items.push((isMap ? `${quoteJson(input.string())}:` : "") + binaryToJson(schema.items, input)));
      return isMap ? `{${items.join()}}` : `[${items.join()}]`;
    }
    case "float":
    case "double": {
      const text = schema.type === "float" ? floatText(input.float()) : doubleText(input.double());
      return /\d$/.test(text) ? text : `"${text}"`;
    }
    case "string":
      return quoteJson(input.string());
    case "bytes":
      return quoteJson(latin1Text(input.bytes()));
    case "boolean":
      return String(input.byte() !== 0);
    default:
      return schema.type === "null" ? "null" : String(input.long());
  }
}

export function jsonToBinary(schema: AvroSchema, json: Json | undefined, output: AvroOutput, name: string): void {
  const { type } = schema;
  if (schema.type === "union") {
    const [label, inner] = isJsonObject(json) && json.size === 1 ? [...json][0] : [json === null ? "null" : "", null];
    const index = schema.branches.findIndex((branch) => branchName(branch) === label);
    if (index >= 0) {
      output.long(index);
      return jsonToBinary(schema.branches[index], inner, output, name);
    }
  } else if (schema.type === "record" && isJsonObject(json)) {
    return schema.fields.forEach((field) => jsonToBinary(field.schema, json.get(field.name), output, field.name));
  } else if (schema.type === "array" && isJsonArray(json)) {
    return output.items(json.length, (i) => jsonToBinary(schema.items, json[i], output, name));
  } else if (schema.type === "map" && isJsonObject(json)) {
    const entries = [...json];
    return output.items(entries.length, (i) => {
      output.string(entries[i][0]);
      jsonToBinary(schema.items, entries[i][1], output, name);
    });
  } else if (
    (type === "float" || type === "double") &&
    (json instanceof JsonNumber || /^(NaN|-?Infinity)$/.test(String(json)))
  ) {
    return output[type](Number(json instanceof JsonNumber ? json.text : json));
  } else if ((type === "int" || type === "long") && json instanceof JsonNumber && isWhole(json)) {
    const value = BigInt(json.text);
    if (BigInt.asIntN(type === "int" ? 32 : 64, value) === value) return output.long(toInteger(value));
  } else if (typeof json === "string" && (type === "string" || type === "bytes")) {
    return type === "string" ? output.string(json) : output.bytes(latin1Bytes(json));
  } else if (type === "boolean" && typeof json === "boolean") {
    return output.byte(Number(json));
  } else if (type === "null" && json === null) {
    return;
  }
  const found = json === undefined ? "missing" : quoted(compactJson(json));
  const hint =
    type === "union" ? 'A value that may be null is wrapped in the name of its type, as in {"int":1}.' : undefined;
  throw new BadRecord(`The field ${name} is ${found}, which is no Avro ${type}.`, hint);
}
