import { SqlError, splitStatements } from "../../engine";
import { cellText, filesOf, plainType, renderAnswer, type Answer, type Case, type Section } from "./format";
import { GivenRows } from "./given-rows";

export const ARROW = " ==> ";

/** As much of the library's interface as a case needs. Real Flink can stand behind it too. */
export interface CaseSession {
  executeSql(sql: string): Promise<{
    readonly columns: Answer["columns"];
    changes(): AsyncIterable<Answer["changes"][number]> | Iterable<Answer["changes"][number]>;
  }>;
  /** Adds a file that `filesystem` tables can read. */
  addFile?(name: string, content: string): void;
  close(): Promise<void>;
}

export type OpenSession = (options: { files: Record<string, string | Uint8Array> }) => Promise<CaseSession>;

/** One recorded result against the present one. Any two errors count as the same. */
export interface Check {
  readonly section: Section;
  /** For an `expressions` section: the expression, and its place among the section's lines. */
  readonly expression?: { readonly text: string; readonly index: number };
  readonly expected: string;
  readonly actual: string;
  readonly same: boolean;
}

export interface RunOptions {
  /** How many expressions to ask for in one query. */
  readonly batch?: number;
  /** Picks the expressions to ask for, by what is recorded for them. */
  readonly wanted?: (expected: string) => boolean;
  /** Gives the statements of the file that a `script` section names. */
  readonly readScript?: (path: string) => Promise<string[]>;
}

type Ask = (sql: string) => Promise<Answer | SqlError>;

export function isExpression(line: string): boolean {
  return line.trim() !== "" && !line.startsWith("#");
}

/** Throws if a statement fails that should not, or the reverse. */
export async function runCase(
  open: OpenSession,
  setup: Case,
  testCase: Case,
  options: RunOptions = {},
): Promise<Check[]> {
  const sections = [...setup.sections, ...testCase.sections];
  const session = await open({ files: filesOf(sections) });
  // A case's rows for a table come before those of the file's set-up.
  const given = sections
    .filter(({ kind }) => kind === "rows")
    .map((section, i) => new GivenRows(section, `given-rows-${i}`))
    .reverse();
  const replaced = new Set<string>();
  const ask: Ask = async (sql) => {
    const outcome = await attempt(session, sql);
    if (outcome instanceof SqlError) return outcome;
    for (const rows of given) {
      const created = rows.createdBy(sql);
      if (!created) continue;
      replaced.add(rows.table);
      return replaceTable(session, rows, created);
    }
    return outcome;
  };
  const checks: Check[] = [];
  try {
    for (const [index, section] of sections.entries()) {
      const { kind, argument, lines } = section;
      if (kind === "expressions") checks.push(...(await checkExpressions(ask, section, options)));
      if (kind !== "sql" && kind !== "script") continue;
      const statements = kind === "sql" ? splitStatements(lines.join("\n")) : await options.readScript?.(argument);
      checks.push(...(await checkStatements(ask, statements ?? [], sections.at(index + 1))));
    }
    const unused = given.find(({ table }) => !replaced.has(table));
    if (unused) throw new Error(`Rows are given for ${unused.table}, but no CREATE TABLE makes that table.`);
  } finally {
    await session.close();
  }
  return checks;
}

export async function attempt(session: CaseSession, sql: string): Promise<Answer | SqlError> {
  try {
    const result = await session.executeSql(sql);
    const changes = [];
    for await (const change of result.changes()) changes.push(change);
    return { columns: result.columns, changes };
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
}

async function replaceTable(
  session: CaseSession,
  rows: GivenRows,
  { name, temporary }: { readonly name: string; readonly temporary: string },
): Promise<Answer | SqlError> {
  const description = await attempt(session, `DESCRIBE ${name}`);
  if (description instanceof SqlError) return description;
  const { definition, path, content } = rows.replacement(description);
  session.addFile?.(path, content);
  await session.executeSql(`DROP ${temporary}TABLE ${name}`);
  return attempt(session, `CREATE ${temporary}TABLE ${name} ${definition}`);
}

async function checkStatements(ask: Ask, statements: readonly string[], next: Section | undefined): Promise<Check[]> {
  const result = next && ["changes", "table", "error"].includes(next.kind) ? next : undefined;
  for (const [index, sql] of statements.entries()) {
    const outcome = await ask(sql);
    const checked = index === statements.length - 1 ? result : undefined;
    const failed = outcome instanceof SqlError;
    const excerpt = sql.replace(/\s+/g, " ").slice(0, 100);
    if (failed && checked?.kind !== "error") throw new Error(`${outcome.message}\n    in: ${excerpt}`);
    if (!failed && checked?.kind === "error") throw new Error(`No error from: ${excerpt}`);
    if (!checked) continue;
    const expected = checked.lines.join("\n");
    const actual = failed ? outcome.message : renderAnswer(checked, outcome).join("\n");
    return [{ section: checked, expected, actual, same: failed || expected === actual }];
  }
  return [];
}

async function checkExpressions(
  ask: Ask,
  section: Section,
  { batch = 1, wanted = () => true }: RunOptions,
): Promise<Check[]> {
  const asked = section.lines.flatMap((line, index) => {
    const [text, ...rest] = line.split(ARROW);
    const expected = rest.join(ARROW);
    return isExpression(line) && wanted(expected) ? [{ expression: { text: text.trim(), index }, expected }] : [];
  });
  const answers = await evaluate(
    ask,
    asked.map(({ expression }) => expression.text),
    section.argument,
    batch,
  );
  return asked.map(({ expression, expected }, i) => {
    const actual = answers[i];
    const same = expected === actual || (expected.startsWith("error:") && actual.startsWith("error:"));
    return { section, expression, expected, actual, same };
  });
}

/** Asks for many expressions in one query, and halves the list to find those that fail. */
export async function evaluate(
  ask: Ask,
  expressions: readonly string[],
  from: string,
  batch: number,
): Promise<string[]> {
  if (expressions.length === 0) return [];
  if (expressions.length <= batch) {
    const outcome = await ask(`SELECT ${expressions.map((text, i) => `${text} AS v${i}`).join(", ")} ${from}`);
    if (!(outcome instanceof SqlError)) {
      return outcome.columns.map(({ type }, i) =>
        [plainType(type), ...outcome.changes.map(({ text }) => cellText(text[i]))].join(" | "),
      );
    }
    if (expressions.length === 1) return [`error: ${outcome.message.replace(/\s+/g, " ")}`];
  }
  const half = expressions.length >> 1;
  const first = await evaluate(ask, expressions.slice(0, half), from, batch);
  return [...first, ...(await evaluate(ask, expressions.slice(half), from, batch))];
}
