import type {
  Explain,
  ExplainDetail,
  Insert,
  ModuleStatement,
  PartitionValue,
  QueryStatement,
  Statement,
  StatementSet,
} from "../ast";
import { QueryParen } from "../tokens";
import { alter, drop } from "./alter";
import { create, tableDefinition } from "./create";
import {
  accept,
  act,
  after,
  branch,
  closed,
  comesNext,
  first,
  here,
  list,
  oneOf,
  optional,
  parenthesized,
  peek,
  pick,
  read,
  refuse,
  repeat,
  rule,
  since,
} from "./dsl";
import { hints } from "./hints";
import { signedLiteral } from "./literals";
import {
  columnName,
  dottedName,
  identifier,
  optionKey,
  properties,
  property,
  simpleName,
  tableName,
  text,
} from "./names";
import { query } from "./queries";
import { describe, show } from "./show";

function queryStatement(): QueryStatement {
  const start = here();
  return { kind: "query", query: query(), span: since(start) };
}

function partitionValue(): PartitionValue {
  const start = here();
  return { kind: "partition-value", column: closed(columnName(), "="), value: signedLiteral(), span: since(start) };
}

const insert = rule("insert", (): Insert => {
  const start = here();
  read("INSERT");
  return {
    kind: "insert",
    overwrite: pick("INTO", "OVERWRITE") === "OVERWRITE",
    table: tableName(),
    hints: hints(),
    partition: after("PARTITION", () => parenthesized(() => list(partitionValue))) ?? [],
    columns: after(
      "(",
      () =>
        closed(
          list(() => dottedName("a column name")),
          ")",
        ),
      () => !comesNext(QueryParen),
    ),
    query: query(),
    span: since(start),
  };
});

/** The inserts of a statement set, and its END. */
const insertsToEnd = rule("insertsToEnd", (start: number): StatementSet => {
  const inserts = [closed(insert(), ";")];
  repeat("INSERT", () => inserts.push(closed(insert(), ";")));
  read("END");
  return { kind: "statement-set", inserts, span: since(start) };
});

/** What EXECUTE and EXPLAIN may stand in front of. */
const job = rule("job", (start: number): QueryStatement | Insert | StatementSet =>
  oneOf<QueryStatement | Insert | StatementSet>("a query or an INSERT", [
    queryStatement,
    insert,
    () => read("STATEMENT SET BEGIN") && insertsToEnd(start),
  ]),
);

const explain = rule("explain", (start: number): Statement => {
  const detail = (): ExplainDetail => pick("CHANGELOG_MODE", "ESTIMATED_COST", "JSON_EXECUTION_PLAN", "PLAN_ADVICE");
  accept("PLAN FOR");
  const details = optional("CHANGELOG_MODE", () => list(detail)) ?? [];
  act(
    () => new Set(details).size === details.length || refuse("EXPLAIN names a detail twice.", { span: since(start) }),
  );
  const innerStart = here();
  const inner = oneOf<Statement>("a query or an INSERT", [
    () => job(innerStart),
    () => read("EXECUTE") && job(innerStart),
    () => read("CREATE") && create(innerStart),
    () => read("REPLACE TABLE") && tableDefinition(innerStart, "REPLACE", false),
  ]);
  if (!isExplainable(inner))
    return refuse("EXPLAIN takes a query, an INSERT or CREATE TABLE AS.", { span: since(innerStart) });
  return { kind: "explain", details, statement: inner, span: since(start) };
});

function isExplainable(inner: Statement): inner is Explain["statement"] {
  return inner.kind === "create-table" ? inner.query !== undefined : !inner.kind?.startsWith("create");
}

const use = rule("use", (start: number): Statement =>
  oneOf<Statement>("a database name", [
    first(
      () =>
        read("CATALOG") && { kind: "use", object: "catalog", name: simpleName("a catalog name"), span: since(start) },
    ),
    () => read("MODULES") && { kind: "use-modules", names: list(identifier), span: since(start) },
    () => ({ kind: "use", object: "database", name: dottedName("a database name"), span: since(start) }),
  ]),
);

const command = rule("command", (): Statement => {
  const start = here();
  const jar = (kind: "add-jar" | "remove-jar") => (): Statement => {
    return { kind, path: text("a path in single quotes"), span: since(start) };
  };
  const module = (kind: ModuleStatement["kind"]) => (): Statement => {
    const names = [identifier()];
    after("WITH", properties, () => kind === "load-module");
    return { kind, names, span: since(start) };
  };
  return branch<Statement>({
    CREATE: () => create(start),
    "REPLACE TABLE": () => tableDefinition(start, "REPLACE", false),
    ALTER: () => alter(start),
    DROP: () => drop(start),
    SHOW: () => show(start),
    DESCRIBE: () => describe(start),
    DESC: () => describe(start),
    EXPLAIN: () => explain(start),
    EXECUTE: () => job(start),
    "BEGIN STATEMENT SET ;": () => insertsToEnd(start),
    USE: () => use(start),
    SET: () => ({
      kind: "set",
      property: optional("a setting in single quotes", property),
      unquoted: false,
      span: since(start),
    }),
    RESET: () => ({ kind: "reset", key: optional("the setting in single quotes", optionKey), span: since(start) }),
    "ADD JAR": jar("add-jar"),
    "REMOVE JAR": jar("remove-jar"),
    "LOAD MODULE": module("load-module"),
    "UNLOAD MODULE": module("unload-module"),
    "STOP JOB": () => {
      const id = text("a job id in single quotes");
      accept("WITH SAVEPOINT", () => peek(2) !== "DRAIN");
      accept("WITH DRAIN");
      return { kind: "stop-job", id, span: since(start) };
    },
  });
});

export const statement = rule("statement", (): Statement => {
  const result = oneOf<Statement>("a statement", [queryStatement, insert, command]);
  accept(";");
  return result;
});
