import { MissingRelation } from "../catalog/catalog-manager";
import { SqlError, type Warning } from "../sql/error";
import { scan } from "../sql/scan";
import type { Span } from "../sql/span";
import { forkContext, type StatementContext } from "../statements/context";
import { prepareStatement } from "../statements/execute";
import { checkOptions } from "./check-options";
import { nameOf, wordOf } from "./outline";
import type { Diagnostic } from "./types";

/** What a statement finds. It never changes: a statement that defines something makes a new world. */
export interface World {
  readonly context: StatementContext;
  /** The names of tables and views whose definitions have an error. */
  readonly broken: ReadonlySet<string>;
}

export interface Checked {
  /** With offsets in the statement. */
  readonly diagnostics: readonly Diagnostic[];
  readonly after: World;
}

const ONLY_READS = /^(?:query|insert|statement-set|explain|show|describe)/;
const HEADING_WORDS = 12;

function diagnostic(severity: Diagnostic["severity"], { message, span, hint, fix }: Warning, whole: Span): Diagnostic {
  return { severity, message, span: span ?? whole, hint, fix };
}

/** The name after CREATE TABLE or CREATE VIEW, in a statement that may not parse. */
function nameDefinedBy(text: string): string | undefined {
  const heading = [];
  for (const piece of scan(text)) if (piece.kind !== "comment" && heading.push(piece) === HEADING_WORDS) break;
  let at = heading.findIndex((piece) => /^(?:TABLE|VIEW)$/.test(wordOf(piece))) + 1;
  if (wordOf(heading[0]) !== "CREATE" || at === 0) return undefined;
  if (wordOf(heading[at + 1]) === "NOT") at += 3;
  while (heading[at + 1]?.text === ".") at += 2;
  return nameOf(heading[at]);
}

/** One slip in a definition should not underline every statement that reads it. */
function followsFromEarlierError(error: SqlError, { broken }: World): boolean {
  return error instanceof MissingRelation && broken.has(error.path.name);
}

export function checkStatement(text: string, world: World): Checked {
  const whole = { start: 0, end: text.length };
  const context = forkContext(world.context);
  try {
    const { statement, warnings } = prepareStatement(text, context);
    const diagnostics = warnings.map((warning) => diagnostic("warning", warning, whole));
    if (statement.kind === "create-table" && !statement.query) diagnostics.push(...checkOptions(statement, context));
    return { diagnostics, after: ONLY_READS.test(statement.kind) ? world : { ...world, context } };
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    const name = nameDefinedBy(text);
    return {
      diagnostics: followsFromEarlierError(error, world) ? [] : [diagnostic("error", error, whole)],
      after: name === undefined ? world : { ...world, broken: new Set(world.broken).add(name) },
    };
  }
}
