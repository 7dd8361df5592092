// The line-level syntax of a notebook file, which the reader and the writer share.

/** Starts the line that opens a cell. */
export const CELL_MARK = "-- %%";

/** Ends a line that is there only for Flink's client, and is no part of any cell. */
export const CLIENT_MARK = " -- %%";

export function escapeMarks(line: string): string {
  return line.replace(/-- (\\*%%)/g, "-- \\$1");
}

export function unescapeMarks(line: string): string {
  return line.replace(/-- \\(\\*%%)/g, "-- $1");
}

export function comment(line: string): string {
  return line === "" ? "--" : `-- ${line}`;
}

export function uncomment(line: string): string {
  return line.slice(line.startsWith("-- ") ? 3 : 2);
}

/** Whether text can stand in `--` comments as it is. A carriage return would end one, and the rest would be SQL. */
export function fitsInComments(text: string): boolean {
  return !/(?![\t\n])[\p{Cc}\p{Cs}]/u.test(text);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
