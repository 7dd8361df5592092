import { SqlError } from "../error";
import { scan, type Piece } from "../scan";

const CHANGE_ROWS =
  "A table changes through INSERT INTO. With a primary key and an upsert connector, a row replaces the one with its key.";

/** Statements by their first words, with the reason that they do not run and what to do instead. */
const REFUSALS: readonly (readonly [opening: RegExp, message: string, hint?: string])[] = [
  [/^(?:UPDATE|DELETE|TRUNCATE)\b/, "None of the connectors here can update or delete rows in place.", CHANGE_ROWS],
  [/^(?:MERGE|UPSERT)\b/, "Flink has no MERGE or UPSERT statement.", CHANGE_ROWS],
  [/^CALL\b/, "The in-memory catalog has no procedures to call."],
  [/^ANALYZE TABLE\b/, "Weir keeps no statistics, so it does not run ANALYZE TABLE."],
  [/^(?:COMPILE|EXECUTE PLAN)\b/, "Weir does not compile plans to files or run them.", "EXPLAIN shows a plan."],
  [
    /^(?:CREATE(?: OR \w+)?|ALTER|DROP|SHOW(?: CREATE)?) MATERIALIZED\b/,
    "Weir does not support materialized tables, which need a cluster's scheduler.",
    "Use CREATE TABLE … AS SELECT for a table that a job keeps filling, or CREATE VIEW.",
  ],
  [/^(?:CREATE(?: TEMPORARY)?|ALTER|DROP(?: TEMPORARY)?|SHOW CREATE) MODEL\b/, "Weir does not support models."],
  [
    /^CREATE (?:STREAM|SOURCE|SINK|EXTERNAL)\b/,
    "In Flink SQL every source and sink is a table.",
    "Write CREATE TABLE, with a 'connector' option.",
  ],
  [/^CREATE (?:UNIQUE )?INDEX\b/, "Flink has no indexes: it stores no data of its own."],
  [/^(?:CREATE|DROP) SCHEMA\b/, "Flink calls a schema a database.", "Write DATABASE in place of SCHEMA."],
  [
    /^(?:COMMIT|ROLLBACK|START TRANSACTION|BEGIN TRANSACTION|GRANT|REVOKE)\b/,
    "Flink SQL has no transactions or privileges.",
  ],
  [/^(?:HELP|QUIT|EXIT|CLEAR)\b/, "This is a command of Flink's terminal client, not a statement."],
];

const OPENING_WORDS = 4;

/** Refuses a whole kind of statement that the grammar leaves out. */
export function refuseUnsupported(text: string): void {
  const opening: Piece[] = [];
  for (const piece of scan(text)) {
    if (piece.kind === "comment") continue;
    if (piece.kind !== "word" || opening.push(piece) === OPENING_WORDS) break;
  }
  const words = opening.map((piece) => piece.text.toUpperCase()).join(" ");
  for (const [pattern, message, hint] of REFUSALS) {
    const matched = pattern.exec(words)?.[0].split(" ").length;
    if (matched)
      throw new SqlError(message, { span: { start: opening[0].start, end: opening[matched - 1].end }, hint });
  }
}
