// The functions that read the virtual clock or the watermark.
import { SqlError } from "../../sql/error";
import { DATE, STRING, time, timestamp, timestampLtz, type LogicalType } from "../../types/logical-type";
import { converter } from "../cast/converter";
import { scalarFunctions, type ScalarFunction } from "../declaration";

const INSTANT = timestampLtz(3);
/** Stands for the final watermark, which is later than any row. */
const END_OF_TIME = 253_402_300_799_999;

function clock(name: string, type: LogicalType, summary: string, typeName: string): ScalarFunction {
  const withoutParentheses = /^(CURRENT_(DATE|TIME)|LOCAL)/.test(name);
  return {
    kind: "scalar",
    category: "time",
    name,
    signatures: [""],
    syntax: withoutParentheses ? [name] : undefined,
    summary,
    example: [`TYPEOF(${name}${withoutParentheses ? "" : "()"})`, `${typeName} NOT NULL`],
    withoutParentheses,
    deterministic: false,
    returns: type,
    specialize: ({ environment }) => {
      const convert = converter(INSTANT, type, environment.zone);
      return () => convert(environment.now());
    },
  };
}

export const clockFunctions: readonly ScalarFunction[] = [
  clock("NOW", INSTANT, "The present instant, read for each row.", "TIMESTAMP_LTZ(3)"),
  clock("CURRENT_TIMESTAMP", INSTANT, "The same as NOW().", "TIMESTAMP_LTZ(3)"),
  clock("CURRENT_ROW_TIMESTAMP", INSTANT, "The same as NOW().", "TIMESTAMP_LTZ(3)"),
  clock("PROCTIME", INSTANT, "The present instant, as a processing-time attribute.", "TIMESTAMP_LTZ(3)"),
  clock("LOCALTIMESTAMP", timestamp(3), "The date and time now in the session's time zone.", "TIMESTAMP(3)"),
  clock("CURRENT_DATE", DATE, "Today's date in the session's time zone.", "DATE"),
  clock("CURRENT_TIME", time(0), "The time of day now in the session's time zone.", "TIME(0)"),
  clock("LOCALTIME", time(0), "The same as CURRENT_TIME.", "TIME(0)"),
  ...scalarFunctions("time", [
    {
      name: "CURRENT_WATERMARK",
      signatures: ["rowtime: timestamp"],
      summary:
        "The watermark at the moment a row is handled, in the type of the event-time attribute; NULL before the first.",
      example: [
        "CREATE TABLE t (ts TIMESTAMP(3), WATERMARK FOR ts AS ts) WITH ('connector' = 'datagen', 'number-of-rows' = '1'); SELECT CURRENT_WATERMARK(ts) FROM t",
        "NULL",
      ],
      deterministic: false,
      returns: ({ args }) => args[0].type,
      nullable: "always",
      takesNulls: true,
      specialize:
        ({ environment }) =>
        () => {
          const watermark = environment.watermark();
          return watermark === -Infinity ? null : Math.min(watermark, END_OF_TIME);
        },
    },
    {
      name: "SOURCE_WATERMARK",
      signatures: [""],
      summary: "In a WATERMARK clause, asks for the watermarks that the connector itself makes.",
      example: ["CREATE TABLE t (ts TIMESTAMP_LTZ(3), WATERMARK FOR ts AS SOURCE_WATERMARK())", "OK"],
      deterministic: false,
      returns: INSTANT,
      nullable: "always",
      evaluate: () => {
        throw new SqlError("SOURCE_WATERMARK() needs a connector that makes its own watermarks, and none here does.", {
          hint: "Derive the watermark from the rows: WATERMARK FOR ts AS ts - INTERVAL '5' SECOND.",
        });
      },
    },
    {
      name: "CURRENT_DATABASE",
      signatures: [""],
      summary: "The name of the database in use.",
      example: ["CURRENT_DATABASE()", "default_database"],
      returns: STRING,
      evaluate: () => {
        throw new SqlError("CURRENT_DATABASE() cannot be used here.");
      },
    },
  ]),
];
