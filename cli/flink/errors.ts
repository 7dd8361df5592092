import { SqlError, type ErrorDetails } from "../../engine/sql/error";
import type { Position, Span } from "../../engine/sql/span";

const EXCEPTION = /^(?:Caused by: )?((?:[\w$]+\.)+[\w$]+)(?:: ([^]*?))?\n\t(?:at |\.\.\. )/gm;
const PLACE = /(?:From|At|at) line (\d+), column (\d+)(?: to line (\d+), column (\d+))?/;

/** What Flink refused or failed with: the root cause, without the stack. */
export class FlinkError extends SqlError {
  constructor(
    /** The simple name of the Java exception. */
    readonly exception: string,
    message: string,
    /** The first and the last character that Flink points at, in the text that it got. */
    readonly place?: readonly [Position, Position],
    details?: ErrorDetails,
  ) {
    super(message, details);
  }
}

/** The gateway is gone, or is no gateway. Unlike a `FlinkError`, it says nothing about the SQL. */
export class GatewayLost extends Error {
  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

export function rootCause(trace: string): FlinkError {
  const causes = [...trace.matchAll(EXCEPTION)];
  const exception = causes.at(-1)?.[1].split(".").at(-1) ?? "";
  const messages = causes.flatMap(([, , text]) => text || []);
  const [, line, column, lastLine = line, lastColumn = column] =
    PLACE.exec(messages.findLast((text) => PLACE.test(text)) ?? "") ?? [];
  const place = [
    { line: Number(line), column: Number(column) },
    { line: Number(lastLine), column: Number(lastColumn) },
  ] as const;
  const message = (messages.at(-1) ?? trace).split("\nWas expecting")[0].trim();
  return new FlinkError(exception, message, line === undefined ? undefined : place);
}

export function spanOf(sql: string, [first, last]: readonly [Position, Position]): Span {
  const offsetOf = ({ line, column }: Position): number =>
    sql.split("\n", line - 1).reduce((offset, { length }) => offset + length + 1, column - 1);
  return { start: Math.min(offsetOf(first), sql.length), end: Math.min(offsetOf(last) + 1, sql.length) };
}

/** For the user. Planner errors speak for themselves, but `For input string: "x"` needs the name of its exception. */
export function explained(error: FlinkError): string {
  const message = error.message.replace(new RegExp(`^${PLACE.source}: | ${PLACE.source}`), "");
  const isPlain = /^$|Validat|Parse|Table|Calcite|Catalog|Sql/.test(error.exception);
  return `Flink: ${isPlain ? "" : `${error.exception}: `}${message.replace(/\s*\n\s*/g, " ")}`;
}
