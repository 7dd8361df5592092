import { describeDuration } from "../../sql/duration";
import { nameText } from "../../sql/quote";
import type { RowField } from "../../types/logical-type";
import { millisOf } from "../../types/timestamp";
import type { Row, Timestamp } from "../../types/value";
import type { Guess } from "./guess";

interface Candidate {
  readonly field: RowField;
  /** What makes a row time of the column, if it is none itself. */
  readonly expression: string | undefined;
  /** How far behind an earlier row any row is, in milliseconds. */
  readonly lateness: number;
}

const TIME_NAME = /(^|[^a-z])(ts|at|epoch|millis)$|time|[a-z]At$/i;
const [YEAR_2001, YEAR_2100] = [1e12, 4.1e12];

const UNITS: readonly (readonly [name: string, millis: number])[] = [
  ["SECOND", 1000],
  ["MINUTE", 60_000],
  ["HOUR", 3_600_000],
];

function candidateOf(field: RowField, values: Row): Candidate | undefined {
  const { name, type } = field;
  if (values.includes(null)) return undefined;
  let times: readonly number[];
  let expression: string | undefined;
  if (type.kind === "TIMESTAMP" || type.kind === "TIMESTAMP_LTZ") {
    times = values.map((value) => millisOf(value as Timestamp));
    expression = type.precision > 3 ? `CAST(${nameText(name)} AS ${type.kind}(3))` : undefined;
  } else if ((type.kind === "INT" || type.kind === "BIGINT") && TIME_NAME.test(name) && values.length > 0) {
    const unit = Number(values[0]) < YEAR_2001 ? 1000 : 1;
    times = values.map((value) => Number(value) * unit);
    if (times.some((time) => time < YEAR_2001 || time > YEAR_2100)) return undefined;
    expression = `TO_TIMESTAMP_LTZ(${nameText(name)}, ${unit === 1 ? 3 : 0})`;
  } else return undefined;
  let [latest, lateness] = [-Infinity, 0];
  for (const time of times) {
    latest = Math.max(latest, time);
    lateness = Math.max(lateness, latest - time);
  }
  return { field, expression, lateness };
}

/** The shortest round interval that is longer than `millis`. */
function intervalAbove(millis: number): string {
  const [unit, length] = UNITS.find(([, size]) => millis < 99 * size) ?? ["DAY", 86_400_000];
  const count = String(Math.floor(millis / length) + 1);
  return `INTERVAL '${count}' ${unit}${count.length > 2 ? `(${count.length})` : ""}`;
}

/** The lines of a table's schema that give it a row time: on the time column that is most nearly in order, if any. */
export function watermarkLines({ fields, notes }: Guess, rows: readonly Row[]): string[] {
  const candidates = fields.flatMap(
    (field, i) =>
      candidateOf(
        field,
        rows.map((row) => row[i]),
      ) ?? [],
  );
  const [best] = candidates.sort((a, b) => a.lateness - b.lateness);
  if (!best) return [];
  const { field, expression, lateness } = best;
  let name = expression === undefined ? field.name : "row_time";
  while (expression !== undefined && fields.some((other) => other.name === name)) name += "_";
  const order =
    lateness === 0 ? "The rows are in its order" : `Rows are up to ${describeDuration(lateness)} out of its order`;
  notes.push(
    `${field.name} is taken for the event time. ${order}, and the watermark stays far enough behind to keep them all.`,
  );
  const watermark = `WATERMARK FOR ${nameText(name)} AS ${nameText(name)} - ${intervalAbove(lateness)}`;
  return expression === undefined ? [watermark] : [`${name} AS ${expression}`, watermark];
}
