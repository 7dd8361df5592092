import { locateStatements } from "../sql/split";

/** Statements that give rows or start a job. Each is worth a cell, with a result of its own. */
const RUNS = /^(\(|(SELECT|WITH|VALUES|TABLE|INSERT|EXECUTE|END|SHOW|DESC|DESCRIBE|EXPLAIN)\b)/i;

/** What may follow a statement on its last line: its semicolon and a comment. */
const REST_OF_LINE = /[ \t;]*(--[^\n]*)?\n/y;

/** The offsets at which the cells of a plain script start. Definitions that follow each other share a cell. */
export function cellStarts(script: string): number[] {
  const statements = locateStatements(script);
  const starts = [0];
  for (let index = 1; index < statements.length; index++) {
    const before = statements[index - 1];
    if (!RUNS.test(before.text) && !RUNS.test(statements[index].text)) continue;
    REST_OF_LINE.lastIndex = before.span.end;
    if (REST_OF_LINE.test(script)) starts.push(REST_OF_LINE.lastIndex);
  }
  return starts;
}
