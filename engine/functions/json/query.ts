import { SqlError } from "../../sql/error";
import { canCast } from "../../types/cast-rules";
import { BOOLEAN, type LogicalType, STRING } from "../../types/logical-type";
import { isString } from "../../types/predicates";
import { shapeText } from "../../types/text";
import type { Value } from "../../types/value";
import { converter } from "../cast/converter";
import { type Argument, type Body, type BoundCall, type CallSite, scalarFunctions } from "../declaration";
import { remembering } from "../string/memo";
import { lookUp, PathError } from "./lookup";
import { MalformedJson, parseJson } from "./parse";
import { InvalidPath, parsePath } from "./path";
import { printJson, scalarText } from "./print";
import { isDefinite } from "./select";
import { isContainer, isJsonArray, isJsonObject, type Json, JsonNumber } from "./tree";

const EMPTY = new PathError("the result is empty");
const NOT_SCALAR = new PathError("the path leads to an object or an array, for which there is JSON_QUERY");
const NOT_CONTAINER = new PathError("the path leads to a scalar, for which there is JSON_VALUE");
const NOT_ARRAY = new PathError("the path does not lead to an array");

function failure(name: string, text: string, path: string, { reason }: PathError): SqlError {
  return new SqlError(`${name} failed for the path '${path}' in '${text.slice(0, 100)}': ${reason}.`);
}

function checkPath({ name, args: [, { value, span }], warn }: CallSite): void {
  const path = typeof value === "string" ? parsePath(value) : undefined;
  if (path instanceof InvalidPath) warn({ message: `${name} finds nothing with this path: ${path.message}.`, span });
}

function isJson(text: string | null, kind: string): boolean {
  const json = text === null ? undefined : parseJson(text, true);
  if (json === undefined || json instanceof MalformedJson) return false;
  if (kind === "OBJECT") return isJsonObject(json);
  return kind === "ARRAY" ? isJsonArray(json) : kind === "VALUE" || !isContainer(json);
}

function exists(): Body {
  const pathOf = remembering(parsePath);
  return (text: string, spec: string, onError: string) => {
    const path = pathOf(spec);
    const found = lookUp(text, path);
    if (found instanceof PathError) {
      if (onError === "ERROR") throw failure("JSON_EXISTS", text, spec, found);
      return onError === "UNKNOWN" ? null : onError === "TRUE";
    }
    const selectsNone = isJsonArray(found) && found.length === 0 && "steps" in path && !isDefinite(path.steps);
    return found !== null && !selectsNone;
  };
}

/** For each type that JSON_VALUE can return, the value of a scalar of that type. */
const SCALAR_READERS: Readonly<Record<string, ((json: Json) => Value | undefined) | undefined>> = {
  VARCHAR: scalarText,
  BOOLEAN: (json) => (typeof json === "boolean" ? json : undefined),
  DOUBLE: (json) => (json instanceof JsonNumber ? Number(json.text) + 0 : undefined),
  INT(json) {
    const number = json instanceof JsonNumber && /^-?\d+$/.test(json.text) ? Number(json.text) : NaN;
    return (number | 0) === number ? number | 0 : undefined;
  },
};

function valueType(call: CallSite): LogicalType {
  const { type, span } = call.args[2];
  checkPath(call);
  const unfit = [call.args[4], call.args[6]].find((fallback) => !canCast(fallback.type, type));
  if (unfit) {
    const message = `JSON_VALUE returns ${shapeText(type)} here, so its default cannot be ${shapeText(unfit.type)}.`;
    throw new SqlError(message, { span: unfit.span });
  }
  if (SCALAR_READERS[type.kind]) return type;
  throw new SqlError(`JSON_VALUE returns STRING, BOOLEAN, INT or DOUBLE, but not ${shapeText(type)}.`, {
    hint: `Write CAST(JSON_VALUE(...) AS ${shapeText(type)}).`,
    span,
  });
}

function valueFinder({ args, type, environment }: BoundCall): Body {
  const pathOf = remembering(parsePath);
  const read = SCALAR_READERS[type.kind] ?? scalarText;
  const converterOf = (arg: Argument): ((value: Value) => Value) =>
    converter(arg.type, isString(type) ? STRING : type, environment.zone);
  const [fromEmptyDefault, fromErrorDefault] = [args[4], args[6]].map(converterOf);
  return (
    text: string | null,
    spec: string | null,
    _: null,
    onEmpty: string,
    emptyDefault: Value,
    onError: string,
    errorDefault: Value,
  ) => {
    if (text === null || spec === null) return null;
    const path = pathOf(spec);
    const found = lookUp(text, path);
    if (found === null || (isContainer(found as Json) && "lax" in path && path.lax)) {
      if (onEmpty === "ERROR") throw failure("JSON_VALUE", text, spec, EMPTY);
      return fromEmptyDefault(emptyDefault);
    }
    if (found instanceof PathError || isContainer(found)) {
      if (onError === "ERROR") throw failure("JSON_VALUE", text, spec, found instanceof PathError ? found : NOT_SCALAR);
      return fromErrorDefault(errorDefault);
    }
    const value = read(found);
    if (value !== undefined) return value;
    throw new SqlError(`JSON_VALUE found ${printJson(found)} at '${spec}', which is not of type ${shapeText(type)}.`, {
      hint: `To convert it, write TRY_CAST(JSON_VALUE(...) AS ${shapeText(type)}).`,
    });
  };
}

function queryType(call: CallSite): LogicalType {
  const [, , { type, span }, , onEmpty, onError] = call.args;
  checkPath(call);
  if (!isString(type.kind === "ARRAY" ? type.element : type)) {
    throw new SqlError(`JSON_QUERY returns STRING or ARRAY<STRING>, but not ${shapeText(type)}.`, { span });
  }
  if (type.kind === "ARRAY" && [onEmpty.value, onError.value].includes("EMPTY OBJECT")) {
    throw new SqlError("JSON_QUERY cannot give EMPTY OBJECT when it returns an array.");
  }
  return type;
}

function queryFinder({ type }: BoundCall): Body {
  const pathOf = remembering(parsePath);
  const asArray = type.kind === "ARRAY";
  function instead(action: string, text: string, spec: string, error: PathError): Value {
    if (action === "ERROR") throw failure("JSON_QUERY", text, spec, error);
    if (action === "EMPTY ARRAY") return asArray ? [] : "[]";
    return action === "EMPTY OBJECT" ? "{}" : null;
  }
  return (text: string | null, spec: string | null, _: null, wrapper: string, onEmpty: string, onError: string) => {
    if (text === null || spec === null) return null;
    const path = pathOf(spec);
    const found = lookUp(text, path);
    if (found instanceof PathError) return instead(onError, text, spec, found);
    const wraps = wrapper === "UNCONDITIONAL" || (wrapper === "CONDITIONAL" && !isJsonArray(found));
    const json = wraps && found !== null ? [found] : found;
    if (!isContainer(json)) {
      return "lax" in path && path.lax
        ? instead(onEmpty, text, spec, EMPTY)
        : instead(onError, text, spec, NOT_CONTAINER);
    }
    if (!asArray) return printJson(json);
    if (!isJsonArray(json)) return instead(onError, text, spec, NOT_ARRAY);
    return json.map((item) => (item === null ? null : scalarText(item)));
  };
}

export const jsonQueries = scalarFunctions("json", [
  {
    name: "IS JSON",
    signatures: ["text: string, kind: symbol"],
    syntax: ["text IS [NOT] JSON [VALUE | OBJECT | ARRAY | SCALAR]"],
    returns: BOOLEAN,
    nullable: "never",
    takesNulls: true,
    summary: "Whether a string is JSON, or JSON of one kind.",
    example: ["'[1, 2]' IS JSON ARRAY", "TRUE"],
    evaluate: isJson,
  },
  {
    name: "JSON_EXISTS",
    signatures: ["json: string, path: string, on_error: symbol"],
    syntax: ["JSON_EXISTS(json, path [TRUE | FALSE | UNKNOWN | ERROR ON ERROR])"],
    returns(call) {
      checkPath(call);
      return BOOLEAN;
    },
    nullable: "always",
    summary: "Whether a path leads to a value other than null.",
    example: ["JSON_EXISTS('{\"a\": [1, 5]}', '$.a[?(@ > 4)]')", "TRUE"],
    specialize: exists,
  },
  {
    name: "JSON_VALUE",
    signatures: [
      "json: string, path: string, returning: any, on_empty: symbol, if_empty: any, on_error: symbol, if_error: any",
    ],
    syntax: ["JSON_VALUE(json, path [RETURNING type] [NULL | ERROR | DEFAULT value ON EMPTY] [... ON ERROR])"],
    returns: valueType,
    nullable: "always",
    takesNulls: true,
    summary: "The scalar that a path leads to. A missing one is an error, or is empty if the path starts with `lax`.",
    example: ["JSON_VALUE('{\"user\": {\"id\": 7}}', '$.user.id' RETURNING INT)", "7"],
    specialize: valueFinder,
  },
  {
    name: "JSON_QUERY",
    signatures: ["json: string, path: string, returning: any, wrapper: symbol, on_empty: symbol, on_error: symbol"],
    syntax: [
      "JSON_QUERY(json, path [RETURNING ARRAY<STRING>] [WITH [CONDITIONAL] ARRAY WRAPPER] [NULL | ERROR | EMPTY ARRAY | EMPTY OBJECT ON EMPTY] [... ON ERROR])",
    ],
    returns: queryType,
    nullable: "always",
    takesNulls: true,
    summary: "The object or array that a path leads to, or an array of all that it selects.",
    example: ["JSON_QUERY('[{\"q\": 1}, {\"q\": 5}]', '$[*].q')", "[1,5]"],
    specialize: queryFinder,
  },
]);
