// These depend on a row's place in its partition, so the OVER operators work them out and they have no accumulator.
import { SqlError } from "../../sql/error";
import { canCast } from "../../types/cast-rules";
import { BIGINT, DOUBLE, type LogicalType } from "../../types/logical-type";
import { typeText } from "../../types/text";
import { aggregateFunctions, type CallSite } from "../declaration";

const PLACE = { signatures: [""], onlyOver: true, nullable: "never" } as const;

const NEIGHBOUR = {
  signatures: ["value: any, offset?: int, default?: any"],
  onlyOver: true,
  takesNulls: true,
  nullable: "declared",
  coerce({ name, args }: CallSite): (LogicalType | undefined)[] {
    const [{ type }, fallback] = [args[0], args.at(2)];
    if (fallback === undefined) return [];
    if (canCast(fallback.type, { ...type, nullable: true })) return [undefined, undefined, type];
    throw new SqlError(`The default of ${name} is ${typeText(fallback.type)}, but the value is ${typeText(type)}.`, {
      span: fallback.span,
      hint: `CAST the default to ${typeText({ ...type, nullable: true })}.`,
    });
  },
  returns({ args }: CallSite): LogicalType {
    return { ...args[0].type, nullable: args[0].type.nullable || (args.at(2)?.type.nullable ?? true) };
  },
} as const;

function bucketType({ args: [{ value, span }] }: CallSite): LogicalType {
  if (typeof value === "number" && value > 0) return BIGINT;
  throw new SqlError("The number of buckets of NTILE must be a literal above 0.", { span });
}

const SCORES = "FROM (VALUES (10), (10), (20), (30)) AS t (n)";

/** A batch query that gives the value of `call` for the row with 20. */
function forTwenty(call: string): string {
  return `SET 'execution.runtime-mode' = 'batch'; SELECT x FROM (SELECT n, ${call} OVER (ORDER BY n) AS x ${SCORES}) WHERE n = 20`;
}

export const overOnlyAggregates = aggregateFunctions([
  {
    ...PLACE,
    name: "ROW_NUMBER",
    summary: "The row's position in its partition, from 1; a limit on it makes a Top-N or a deduplication.",
    example: [forTwenty("ROW_NUMBER()"), "3"],
    returns: BIGINT,
  },
  {
    ...PLACE,
    name: "RANK",
    summary: "One more than the number of rows that sort before this one, so ties leave gaps.",
    example: [forTwenty("RANK()"), "3"],
    returns: BIGINT,
  },
  {
    ...PLACE,
    name: "DENSE_RANK",
    summary: "The rank of the row, with no gaps after ties.",
    example: [forTwenty("DENSE_RANK()"), "2"],
    returns: BIGINT,
  },
  {
    ...PLACE,
    name: "PERCENT_RANK",
    summary: "The rank of the row on a scale from 0 to 1, in batch mode.",
    example: [forTwenty("PERCENT_RANK()"), "0.6666666666666666"],
    returns: DOUBLE,
  },
  {
    ...PLACE,
    name: "CUME_DIST",
    summary: "The share of the partition's rows that sort before this one or tie with it, in batch mode.",
    example: [forTwenty("CUME_DIST()"), "0.75"],
    returns: DOUBLE,
  },
  {
    ...PLACE,
    name: "NTILE",
    signatures: ["buckets: int"],
    summary: "The number of the row's bucket when the partition is cut into nearly equal ones, in batch mode.",
    example: [forTwenty("NTILE(2)"), "2"],
    returns: bucketType,
  },
  {
    ...NEIGHBOUR,
    name: "LAG",
    summary: "The value of the row so many places before this one, or the default if there is none.",
    example: [forTwenty("LAG(n)"), "10"],
  },
  {
    ...NEIGHBOUR,
    name: "LEAD",
    summary: "The value of the row so many places after this one, or the default if there is none, in batch mode.",
    example: [forTwenty("LEAD(n)"), "30"],
  },
]);
