import type { Describe, Name, Show, ShowFilter, ShowSubject, Statement } from "../ast";
import { accept, branch, first, here, oneOf, optional, optionalBranch, pick, read, rule, since, when } from "./dsl";
import { dottedName, simpleName, tableName, text } from "./names";

const filter = rule("showFilter", (takesIlike: boolean): ShowFilter | undefined => {
  const start = here();
  return optional("LIKE", () => {
    const negated = accept("NOT");
    const ignoreCase = oneOf("LIKE", [
      () => !read("LIKE"),
      when(
        () => takesIlike,
        () => read("ILIKE"),
      ),
    ]);
    return {
      kind: "show-filter",
      negated,
      ignoreCase,
      pattern: text("a pattern in single quotes"),
      span: since(start),
    };
  });
});

function within(what: string): Name | undefined {
  return optionalBranch({ FROM: () => dottedName(what), IN: () => dottedName(what) });
}

export const show = rule("show", (start: number): Statement => {
  const showing = (subject: ShowSubject, scope: Pick<Show, "from" | "filter"> = {}): Statement => {
    return { kind: "show", subject, ...scope, span: since(start) };
  };
  const ofDatabase = (subject: ShowSubject, takesIlike: boolean) => (): Statement =>
    showing(subject, { from: within("a database name"), filter: filter(takesIlike) });
  const ofTable = (subject: "COLUMNS" | "PARTITIONS", table: Name, like?: ShowFilter): Statement => {
    return { kind: "show-of-table", subject, table, filter: like, span: since(start) };
  };
  const creation = (object: "catalog" | "table" | "view", name: Name): Statement => {
    return { kind: "show-create", object, name, span: since(start) };
  };
  return branch<Statement>({
    TABLES: ofDatabase("TABLES", false),
    VIEWS: ofDatabase("VIEWS", false),
    FUNCTIONS: ofDatabase("FUNCTIONS", true),
    "USER FUNCTIONS": ofDatabase("USER FUNCTIONS", true),
    PROCEDURES: ofDatabase("PROCEDURES", true),
    MODELS: ofDatabase("MODELS", false),
    COLUMNS: () => ofTable("COLUMNS", pick("FROM", "IN") && tableName(), filter(false)),
    DATABASES: () => showing("DATABASES", { from: within("a catalog name"), filter: filter(true) }),
    CATALOGS: () => showing("CATALOGS", { filter: filter(true) }),
    PARTITIONS: () => ofTable("PARTITIONS", tableName()),
    CURRENT: () => showing(pick("CATALOG", "DATABASE") === "CATALOG" ? "CURRENT CATALOG" : "CURRENT DATABASE"),
    MODULES: () => showing("MODULES"),
    "FULL MODULES": () => showing("FULL MODULES"),
    JARS: () => showing("JARS"),
    JOBS: () => showing("JOBS"),
    CREATE: () =>
      branch({
        TABLE: () => creation("table", tableName()),
        VIEW: () => creation("view", tableName()),
        CATALOG: () => creation("catalog", simpleName("a catalog name")),
      }),
  });
});

export const describe = rule("describe", (start: number): Statement => {
  const describing = (object: Describe["object"], what: string): Statement => {
    return { kind: "describe", object, extended: accept("EXTENDED"), name: dottedName(what), span: since(start) };
  };
  return oneOf<Statement>("a table name", [
    first(() => read("CATALOG") && describing("catalog", "a catalog name")),
    first(() => read("DATABASE") && describing("database", "a database name")),
    () => read("FUNCTION") && describing("function", "a function name"),
    () => describing("table", "a table name"),
  ]);
});
