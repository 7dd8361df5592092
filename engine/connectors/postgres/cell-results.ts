import { counted } from "../../sql/wording";
import {
  BIGINT,
  BOOLEAN,
  BYTES,
  DATE,
  DOUBLE,
  decimal,
  FLOAT,
  INT,
  type LogicalType,
  type RowField,
  SMALLINT,
  STRING,
  timestamp,
  timestampLtz,
} from "../../types/logical-type";
import type { Row, Value } from "../../types/value";
import type { TextResult } from "./pglite";
import { columnParser } from "./text-values";

/** What one statement of a Postgres cell gave. */
export interface PostgresResult {
  readonly columns: RowField[];
  readonly rows: Row[];
  readonly message: string;
}

const NUMERIC = 1700;

/** By Postgres's number for the type. Any other is shown as Postgres spells it. */
const TYPES: Readonly<Record<number, LogicalType>> = {
  16: BOOLEAN,
  17: BYTES,
  20: BIGINT,
  21: SMALLINT,
  23: INT,
  700: FLOAT,
  701: DOUBLE,
  1082: DATE,
  1114: timestamp(6),
  1184: timestampLtz(6),
};

function typeOf(typeId: number, texts: readonly (string | null)[]): LogicalType {
  if (typeId !== NUMERIC) return TYPES[typeId] ?? STRING;
  const scale = texts.reduce((most, text) => Math.max(most, text?.split(".")[1]?.length ?? 0), 0);
  return scale + texts.reduce((most, text) => Math.max(most, text?.split(".")[0].length ?? 0), 0) > 38
    ? STRING
    : decimal(38, scale);
}

/** A column with a value that SQL here has no form for, such as 'infinity', is given as text. */
function columnOf(name: string, typeId: number, texts: readonly (string | null)[]): [RowField, readonly Value[]] {
  const field = { name, type: typeOf(typeId, texts) };
  try {
    return [field, texts.map(columnParser(field))];
  } catch {
    return [{ name, type: STRING }, texts];
  }
}

export function cellResults(results: readonly TextResult[]): PostgresResult[] {
  let changedBefore = 0;
  return results.map(({ fields, rows, affectedRows = 0 }) => {
    const columns = fields.map(({ name, dataTypeID }, i) =>
      columnOf(
        name,
        dataTypeID,
        rows.map((row) => row[i]),
      ),
    );
    // PGlite's count runs on through the statements of a script.
    const changed = Math.max(0, affectedRows - changedBefore);
    changedBefore = Math.max(changedBefore, affectedRows);
    return {
      columns: columns.map(([field]) => field),
      rows: rows.map((_, row) => columns.map(([, values]) => values[row])),
      message:
        fields.length > 0 ? counted(rows.length, "row") : changed > 0 ? `${counted(changed, "row")} changed` : "OK",
    };
  });
}
