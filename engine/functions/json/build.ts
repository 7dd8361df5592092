import { SqlError } from "../../sql/error";
import { type LogicalType, STRING } from "../../types/logical-type";
import { isString } from "../../types/predicates";
import { shapeText } from "../../types/text";
import type { Value } from "../../types/value";
import { type Body, type BoundCall, type CallSite, scalarFunctions } from "../declaration";
import { argumentEncoder } from "./encode";
import { MalformedJson, parseJson } from "./parse";
import { objectText, printJson } from "./print";

function objectType({ args }: CallSite): LogicalType {
  for (let i = 1; i < args.length; i += 2) {
    const { type, span } = args[i];
    if (!isString(type)) throw new SqlError(`A key of JSON_OBJECT must be a string, not ${shapeText(type)}.`, { span });
    if (type.nullable) {
      const hint = "Give it a default, as in COALESCE(key, '').";
      throw new SqlError("A key of JSON_OBJECT must have a type that is NOT NULL.", { span, hint });
    }
    argumentEncoder(args[i + 1]);
  }
  return STRING;
}

function objectBuilder({ args: [nulls, ...args] }: BoundCall): Body {
  const keepsNulls = nulls.value === "NULL ON NULL";
  const encoders = args.map(argumentEncoder);
  return (_: string, ...values: Value[]) => {
    const members = new Map<string, string>();
    for (let i = 1; i < values.length; i += 2) {
      if (keepsNulls || values[i] !== null) members.set(values[i - 1] as string, encoders[i](values[i]));
    }
    return objectText(members);
  };
}

function arrayBuilder({ args: [nulls, ...args] }: BoundCall): Body {
  const keepsNulls = nulls.value === "NULL ON NULL";
  const encoders = args.map(argumentEncoder);
  return (_: string, ...values: Value[]) =>
    `[${values.flatMap((value, i) => (keepsNulls || value !== null ? encoders[i](value) : [])).join()}]`;
}

function encodedType({ args }: CallSite): LogicalType {
  args.filter(({ type }) => type.kind !== "SYMBOL").forEach(argumentEncoder);
  return STRING;
}

function embedded(text: string): string | null {
  if (text.trim() === "") return null;
  const json = parseJson(text);
  if (json instanceof MalformedJson) throw new SqlError(`JSON cannot read '${text.slice(0, 60)}': ${json.message}.`);
  return printJson(json);
}

function quote(text: string): string {
  return JSON.stringify(text).replace(/[/\x80-\uffff]/g, (unit) =>
    unit === "/" ? "\\/" : `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function unquote(text: string): string {
  const json = text.startsWith('"') && text.endsWith('"') ? parseJson(text, true) : text;
  return typeof json === "string" ? json : text;
}

export const jsonBuilders = scalarFunctions("json", [
  {
    name: "JSON_OBJECT",
    signatures: ["nulls: symbol, ...keys_and_values: any"],
    syntax: ["JSON_OBJECT([[KEY] key VALUE value, ...] [NULL ON NULL | ABSENT ON NULL])"],
    returns: objectType,
    nullable: "never",
    takesNulls: true,
    summary: "Builds a JSON object, with its keys sorted. NULL values are kept by default.",
    example: ["JSON_OBJECT('n' VALUE 1, 'a' VALUE JSON_ARRAY('x'))", '{"a":["x"],"n":1}'],
    specialize: objectBuilder,
  },
  {
    name: "JSON_ARRAY",
    signatures: ["nulls: symbol, ...values: any"],
    syntax: ["JSON_ARRAY([value, ...] [NULL ON NULL | ABSENT ON NULL])"],
    returns: encodedType,
    nullable: "never",
    takesNulls: true,
    summary: "Builds a JSON array. NULL values are left out by default.",
    example: ["JSON_ARRAY(1, 'a', TRUE)", '[1,"a",true]'],
    specialize: arrayBuilder,
  },
  {
    name: "JSON",
    signatures: ["text: string"],
    returns: STRING,
    nullable: "always",
    acceptsBareNull: true,
    summary: "Marks a string as JSON, so that JSON_OBJECT or JSON_ARRAY takes it in without quoting it.",
    example: ["JSON_ARRAY(JSON('{\"a\": 1}'))", '[{"a":1}]'],
    evaluate: embedded,
  },
  {
    name: "JSON_STRING",
    signatures: ["value: any"],
    returns: encodedType,
    acceptsBareNull: true,
    summary: "Any value as JSON text.",
    example: ["JSON_STRING(MAP['a', ARRAY[1, 2]])", '{"a":[1,2]}'],
    specialize: ({ args }) => argumentEncoder(args[0]),
  },
  {
    name: "JSON_QUOTE",
    signatures: ["text: string"],
    returns: STRING,
    acceptsBareNull: true,
    summary: "A string as a JSON string, in ASCII.",
    example: ["JSON_QUOTE('é')", '"\\u00e9"'],
    evaluate: quote,
  },
  {
    name: "JSON_UNQUOTE",
    signatures: ["text: string"],
    returns: STRING,
    acceptsBareNull: true,
    summary: "The text of a JSON string. Anything else comes back unchanged.",
    example: ["JSON_UNQUOTE('\"\\u00e9\"')", "é"],
    evaluate: unquote,
  },
]);
