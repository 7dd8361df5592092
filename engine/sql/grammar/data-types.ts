import type { DataTypeNode, IntervalQualifier, IntervalUnit, RowFieldNode, SimpleTypeName } from "../ast";
import { replaceWith, SqlError } from "../error";
import { nearest } from "../nearest";
import type { Span } from "../span";
import { NameToken } from "../tokens";
import {
  accept,
  act,
  after,
  branch,
  closed,
  first,
  here,
  lastSpan,
  list,
  oneOf,
  optional,
  optionalBranch,
  optionalPick,
  parenthesized,
  pick,
  read,
  refuse,
  repeat,
  rule,
  since,
  take,
} from "./dsl";
import { identifier, text, wholeNumber } from "./names";

/** A type before its place and nullability are known. */
type Shape<T = DataTypeNode> = T extends unknown ? Omit<T, "span" | "notNull"> : never;

export const TYPE_NAMES = `STRING INT BIGINT DOUBLE DECIMAL BOOLEAN TIMESTAMP TIMESTAMP_LTZ DATE TIME ARRAY MAP ROW
  VARCHAR CHAR FLOAT SMALLINT TINYINT BYTES VARBINARY BINARY MULTISET`.split(/\s+/);

const TYPES_ELSEWHERE: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries({
    STRING: "TEXT LONGTEXT MEDIUMTEXT CLOB VARCHAR2 NVARCHAR UUID JSON JSONB STR",
    BIGINT: "LONG INT8 INT64 BIGSERIAL",
    INT: "INT4 INT32 SERIAL MEDIUMINT",
    SMALLINT: "SHORT INT2",
    FLOAT: "REAL FLOAT4",
    DOUBLE: "FLOAT8 FLOAT64",
    DECIMAL: "NUMBER",
    BOOLEAN: "BOOL BIT",
    BYTES: "BLOB BYTEA",
    "TIMESTAMP(3)": "DATETIME",
    "TIMESTAMP_LTZ(3)": "TIMESTAMPTZ",
    ROW: "STRUCT RECORD",
    ARRAY: "LIST",
  }).flatMap(([type, names]) => names.split(" ").map((name) => [name, type])),
);

function unknownType(name: string, span: Span): never {
  const meant = TYPES_ELSEWHERE[name.toUpperCase()] ?? nearest(name, TYPE_NAMES);
  throw new SqlError(`Flink has no type ${name}.`, {
    span,
    hint: meant ? `Use ${meant}.` : `The types are ${TYPE_NAMES.join(", ")}.`,
    fix: meant ? replaceWith(span, meant) : undefined,
  });
}

function plain(name: SimpleTypeName): () => Shape {
  return () => ({ kind: "simple-type", name });
}

const size = rule("size", (): number | undefined => after("(", () => closed(wholeNumber(), ")")));

function sized(name: SimpleTypeName): () => Shape {
  return () => ({ kind: "simple-type", name, precision: size() });
}

function fixedOrVarying(fixed: SimpleTypeName, varying: SimpleTypeName): () => Shape {
  return () => sized(accept("VARYING") ? varying : fixed)();
}

function decimal(): Shape {
  const digits = after("(", () => closed({ precision: wholeNumber(), scale: after(",", wholeNumber) }, ")"));
  return { kind: "simple-type", name: "DECIMAL", ...digits };
}

function timestamp(): Shape {
  const precision = size();
  const local = optionalBranch({ "WITH LOCAL TIME ZONE": () => true, "WITHOUT TIME ZONE": () => false });
  return { kind: "simple-type", name: local ? "TIMESTAMP_LTZ" : "TIMESTAMP", precision };
}

const rowField = rule("rowField", (): RowFieldNode => {
  const start = here();
  const name = identifier("a field name");
  const type = columnType();
  return { kind: "row-field", name, type, description: optional("a description", text), span: since(start) };
});

function row(): Shape {
  const fields = branch({
    "<": () => closed(list(rowField), ">"),
    "(": () => closed(list(rowField), ")"),
    "<>": () => [],
  });
  return { kind: "row-type", fields };
}

function unsupported(name: string): () => never {
  return () => refuse(`Weir does not support the type ${name}.`, { span: lastSpan() });
}

const TYPES: Readonly<Record<string, () => Shape>> = {
  BOOLEAN: plain("BOOLEAN"),
  TINYINT: plain("TINYINT"),
  SMALLINT: plain("SMALLINT"),
  INT: plain("INT"),
  INTEGER: plain("INT"),
  BIGINT: plain("BIGINT"),
  FLOAT: plain("FLOAT"),
  DOUBLE: () => {
    accept("PRECISION");
    return { kind: "simple-type", name: "DOUBLE" };
  },
  DECIMAL: decimal,
  DEC: decimal,
  NUMERIC: decimal,
  CHAR: fixedOrVarying("CHAR", "VARCHAR"),
  CHARACTER: fixedOrVarying("CHAR", "VARCHAR"),
  VARCHAR: sized("VARCHAR"),
  STRING: plain("STRING"),
  BINARY: fixedOrVarying("BINARY", "VARBINARY"),
  VARBINARY: sized("VARBINARY"),
  BYTES: plain("BYTES"),
  DATE: plain("DATE"),
  TIME: () => {
    const type = sized("TIME")();
    accept("WITHOUT TIME ZONE");
    return type;
  },
  TIMESTAMP: timestamp,
  TIMESTAMP_LTZ: sized("TIMESTAMP_LTZ"),
  "ARRAY <": () => closed({ kind: "array-type", element: columnType() }, ">"),
  "MULTISET <": () => closed({ kind: "multiset-type", element: columnType() }, ">"),
  "MAP <": () => closed({ kind: "map-type", key: closed(columnType(), ","), value: columnType() }, ">"),
  ROW: row,
  RAW: unsupported("RAW"),
  VARIANT: unsupported("VARIANT"),
  STRUCTURED: unsupported("STRUCTURED"),
};

const typeShape = rule("typeShape", (): Shape => {
  const start = here();
  return oneOf<Shape>("a data type", [
    first(() => branch(TYPES)),
    () => {
      const name = pick("DATETIME", "REAL", "BLOB", "CLOB", "BIT");
      return act(() => unknownType(name, since(start)));
    },
    () => {
      const { image } = take(NameToken, "a data type");
      return act(() => unknownType(image, since(start)));
    },
  ]);
});

function withSuffixes(nullability: () => boolean): DataTypeNode {
  const start = here();
  let type: DataTypeNode = { ...typeShape(), notNull: nullability(), span: since(start) };
  repeat("a type suffix", () => {
    const kind = pick("ARRAY", "MULTISET") === "ARRAY" ? "array-type" : "multiset-type";
    type = { kind, element: type, notNull: nullability(), span: since(start) };
  });
  return type;
}

/** A type that may say NOT NULL. */
export const columnType = rule("columnType", (): DataTypeNode =>
  withSuffixes(() => optionalPick("NOT NULL", "NULL") === "NOT NULL"),
);

export const castType = rule("castType", (): DataTypeNode => {
  const start = here();
  return oneOf<DataTypeNode>("a data type", [
    () => withSuffixes(() => false),
    () =>
      read("INTERVAL") && { kind: "interval-type", qualifier: intervalQualifier(), notNull: false, span: since(start) },
  ]);
});

export const INTERVAL_UNITS: readonly IntervalUnit[] = [
  "YEAR",
  "QUARTER",
  "MONTH",
  "WEEK",
  "DAY",
  "HOUR",
  "MINUTE",
  "SECOND",
];

const UNIT_SPELLINGS = Object.fromEntries(
  INTERVAL_UNITS.flatMap((unit) => [unit, `${unit}S`].map((spelling) => [spelling, () => unit])),
);

const INTERVAL_RANGES = ["YEAR MONTH", "DAY HOUR MINUTE SECOND"].map((units) => units.split(" "));

function checkRange(from: IntervalUnit, to: IntervalUnit | undefined, span: Span): void {
  if (!to || INTERVAL_RANGES.some((units) => units.includes(from) && units.indexOf(to) > units.indexOf(from))) return;
  throw new SqlError(`There is no interval of ${from} TO ${to}.`, {
    span,
    hint: "An interval goes from YEAR to MONTH, or from a larger to a smaller one of DAY, HOUR, MINUTE and SECOND.",
  });
}

const intervalUnit = rule("intervalUnit", (): IntervalUnit =>
  oneOf("a unit such as SECOND or DAY", [() => branch(UNIT_SPELLINGS)]),
);

export const intervalQualifier = rule("intervalQualifier", (): IntervalQualifier => {
  const start = here();
  const from = intervalUnit();
  const sizes = optional("(", () =>
    parenthesized(() => [wholeNumber(), after(",", wholeNumber, () => from === "SECOND")]),
  );
  const to = after("TO", intervalUnit);
  const fraction = after(
    "(",
    () => closed(wholeNumber(), ")"),
    () => to === "SECOND",
  );
  const span = since(start);
  act(() => checkRange(from, to, span));
  return {
    kind: "interval-qualifier",
    from,
    to,
    precision: sizes?.[0],
    fractionalPrecision: fraction ?? sizes?.[1],
    span,
  };
});
