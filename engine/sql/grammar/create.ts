import type { CreateFunction, CreateTable, FunctionLanguage, LikeClause, LikeOption, Name, Statement } from "../ast";
import { NameToken } from "../tokens";
import {
  accept,
  after,
  branch,
  comesNext,
  here,
  list,
  oneOf,
  optional,
  optionalBranch,
  parenthesized,
  peek,
  pick,
  read,
  repeat,
  rule,
  since,
  when,
} from "./dsl";
import { columnList, dottedName, properties, simpleName, tableName, text } from "./names";
import { query } from "./queries";
import { comment, distribution, tableElement } from "./table-elements";

const likeOption = rule("likeOption", (): LikeOption => {
  const start = here();
  const strategy = pick("INCLUDING", "EXCLUDING", "OVERWRITING");
  const feature = pick(
    "ALL",
    "CONSTRAINTS",
    "DISTRIBUTION",
    "GENERATED",
    "METADATA",
    "OPTIONS",
    "PARTITIONS",
    "WATERMARKS",
  );
  return { kind: "like-option", strategy, feature, span: since(start) };
});

const likeClause = rule("likeClause", (): LikeClause => {
  const start = here();
  const table = tableName();
  const options: LikeOption[] = [];
  after("(", () => {
    options.push(likeOption());
    repeat("INCLUDING, EXCLUDING or OVERWRITING", () => options.push(likeOption()));
    read(")");
  });
  return { kind: "like-clause", table, options, span: since(start) };
});

/** Whether the parentheses hold names alone, as they may in front of AS. */
function onlyNamesFollow(): boolean {
  let ahead = 3;
  while (peek(ahead) === ",") ahead += 2;
  return peek(ahead) === ")";
}

type Schema = Partial<Pick<CreateTable, "elements" | "columnOrder">>;

const schema = rule("schema", (): Schema =>
  oneOf<Schema>("(", [
    when(
      () => comesNext(NameToken, 2) && onlyNamesFollow(),
      () => ({ columnOrder: columnList() }),
    ),
    () => ({ elements: parenthesized(() => list(tableElement)) }),
  ]),
);

/** What follows the word TABLE. */
export const tableDefinition = rule(
  "tableDefinition",
  (start: number, verb: CreateTable["verb"], temporary: boolean): CreateTable => ({
    kind: "create-table",
    verb,
    temporary,
    ifNotExists: accept("IF NOT EXISTS"),
    name: dottedName("a name"),
    elements: [],
    columnOrder: [],
    ...optional("(", schema),
    comment: comment(),
    distribution: after("DISTRIBUTED", distribution),
    partitionKeys: after("PARTITIONED BY", columnList) ?? [],
    properties: after("WITH", properties) ?? [],
    ...optionalBranch<Pick<CreateTable, "like" | "query">>({
      LIKE: () => ({ like: likeClause() }),
      AS: () => ({ query: query() }),
    }),
    span: since(start),
  }),
);

export const functionBody = rule("functionBody", (): { className: string; language?: FunctionLanguage } => ({
  className: read("AS") && text("a class name in single quotes"),
  language: after("LANGUAGE", () => pick("JAVA", "SCALA", "PYTHON", "JAVASCRIPT")),
}));

const functionDefinition = rule(
  "functionDefinition",
  (start: number, temporary: boolean, system: boolean): CreateFunction => ({
    kind: "create-function",
    temporary,
    system,
    ifNotExists: accept("IF NOT EXISTS"),
    name: dottedName("a name"),
    ...functionBody(),
    jars: after("USING", () => list(() => read("JAR") && text("a path in single quotes"))) ?? [],
    properties: after("WITH", properties) ?? [],
    span: since(start),
  }),
);

export const create = rule("create", (start: number): Statement => {
  const verb = accept("OR REPLACE") ? "CREATE OR REPLACE" : "CREATE";
  const temporary = accept("TEMPORARY");
  const namespace = (kind: "create-catalog" | "create-database", name: (what: string) => Name) => (): Statement => ({
    kind,
    ifNotExists: accept("IF NOT EXISTS"),
    name: name("a name"),
    comment: comment(),
    properties: after("WITH", properties) ?? [],
    span: since(start),
  });
  return branch<Statement>({
    TABLE: () => tableDefinition(start, verb, temporary),
    VIEW: () => ({
      kind: "create-view",
      temporary,
      orReplace: verb !== "CREATE",
      ifNotExists: accept("IF NOT EXISTS"),
      name: dottedName("a name"),
      columns: optional("(", columnList),
      comment: comment(),
      query: read("AS") && query(),
      span: since(start),
    }),
    FUNCTION: () => functionDefinition(start, temporary, false),
    "SYSTEM FUNCTION": () => functionDefinition(start, temporary, true),
    DATABASE: namespace("create-database", dottedName),
    CATALOG: namespace("create-catalog", simpleName),
  });
});
