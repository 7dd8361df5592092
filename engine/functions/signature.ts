// Reads the parameter lists of declarations, and matches arguments against them.
import { BIGINT, BOOLEAN, BYTES, DATE, DOUBLE, INT, STRING, time, timestamp } from "../types/logical-type";
import type { LogicalType } from "../types/logical-type";
import {
  isBinary,
  isDateTime,
  isExact,
  isFloating,
  isInteger,
  isInterval,
  isNumeric,
  isString,
  isTimestamp,
} from "../types/predicates";
import type { Declaration } from "./declaration";

export interface Family {
  readonly accepts: (type: LogicalType) => boolean;
  /** A type to suggest for an argument that does not fit. */
  readonly typical?: LogicalType;
  /** Whether every argument is cast to `typical`. */
  readonly casts?: boolean;
}

function ofKind(kind: LogicalType["kind"], typical?: LogicalType): Family {
  return { accepts: (type) => type.kind === kind, typical };
}

const FAMILIES: Readonly<Record<string, Family | undefined>> = {
  any: { accepts: (type) => type.kind !== "SYMBOL" },
  boolean: ofKind("BOOLEAN", BOOLEAN),
  string: { accepts: isString, typical: STRING },
  binary: { accepts: isBinary, typical: BYTES },
  integer: { accepts: isInteger, typical: INT },
  int: { accepts: (type) => isInteger(type) && type.kind !== "BIGINT", typical: INT, casts: true },
  bigint: { accepts: isInteger, typical: BIGINT, casts: true },
  double: { accepts: isNumeric, typical: DOUBLE, casts: true },
  exact: { accepts: isExact, typical: BIGINT },
  floating: { accepts: isFloating, typical: DOUBLE },
  numeric: { accepts: isNumeric, typical: DOUBLE },
  date: ofKind("DATE", DATE),
  time: ofKind("TIME", time(0)),
  timestamp: { accepts: isTimestamp, typical: timestamp(3) },
  datetime: { accepts: isDateTime, typical: timestamp(3) },
  interval: { accepts: isInterval },
  array: ofKind("ARRAY"),
  map: ofKind("MAP"),
  multiset: ofKind("MULTISET"),
  row: ofKind("ROW"),
  symbol: ofKind("SYMBOL"),
};

export interface Parameter {
  readonly name: string;
  readonly families: readonly Family[];
  readonly optional: boolean;
  /** Stands for any number of arguments, even none. Only the last parameter can. */
  readonly rest: boolean;
}

export type Signature = readonly Parameter[];

const parsed = new WeakMap<Declaration, readonly Signature[]>();

export function signaturesOf(fn: Declaration): readonly Signature[] {
  let signatures = parsed.get(fn);
  if (!signatures) {
    signatures = fn.signatures.map((text) => (text === "" ? [] : text.split(",").map(parseParameter)));
    parsed.set(fn, signatures);
  }
  return signatures;
}

function parseParameter(text: string): Parameter {
  const [, rest, name, optional, names = ""] = /^\s*(\.\.\.)?([^?:]+)(\?)?:(.+)$/.exec(text) ?? [];
  const families = names.split("|").map((family) => FAMILIES[family.trim()]);
  if (!families.every((family) => family !== undefined)) throw new Error(`Malformed parameter: ${text}`);
  return { name, families, optional: Boolean(optional), rest: Boolean(rest) };
}

export function takesCount(signature: Signature, count: number): boolean {
  const required = signature.filter(({ optional, rest }) => !optional && !rest).length;
  return count >= required && (count <= signature.length || signature.some(({ rest }) => rest));
}

export function parameterAt(signature: Signature, position: number): Parameter {
  return signature[Math.min(position, signature.length - 1)];
}

/** The family by which a parameter takes a type. A bare NULL fits the first. */
export function familyFor({ families }: Parameter, type: LogicalType): Family | undefined {
  return type.kind === "NULL" ? families[0] : families.find((family) => family.accepts(type));
}

/** Each way to write a call, for messages, hover and the reference page. */
export function usages(fn: Declaration): readonly string[] {
  return fn.syntax ?? fn.signatures.map((parameters) => `${fn.name}(${parameters})`);
}
