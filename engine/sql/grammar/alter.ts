import type { Alter, Alteration, Name, ObjectKind, PlacedElement, Statement } from "../ast";
import { functionBody } from "./create";
import { accept, branch, closed, here, list, oneOf, optionalBranch, parenthesized, read, rule, since } from "./dsl";
import {
  columnList,
  columnName,
  dottedName,
  identifier,
  optionKey,
  properties,
  simpleName,
  tableName,
  text,
} from "./names";
import { query } from "./queries";
import { distribution, tableElement } from "./table-elements";

/** An alteration before its span is known. */
type Change<T = Alteration> = T extends unknown ? Omit<T, "span"> : never;

const placedElement = rule("placedElement", (): PlacedElement => {
  const start = here();
  const element = tableElement();
  const place = optionalBranch<PlacedElement["place"]>({ FIRST: () => "FIRST", AFTER: columnName }, () =>
    element.kind.endsWith("column"),
  );
  return { kind: "placed-element", element, place, span: since(start) };
});

const schemaChange = rule("schemaChange", (verb: "add" | "modify"): Change =>
  oneOf<Change>("a new column", [
    () => ({ kind: `${verb}-elements`, elements: [placedElement()] }),
    () => ({ kind: `${verb}-elements`, elements: parenthesized(() => list(placedElement)) }),
    () => read("DISTRIBUTION") && { kind: `${verb}-distribution`, distribution: distribution() },
  ]),
);

const removal = rule("removal", (): Change =>
  oneOf<Change>("a column name", [
    () => ({ kind: "drop-columns", columns: [columnName()] }),
    () => ({ kind: "drop-columns", columns: columnList() }),
    () => read("PRIMARY KEY") && { kind: "drop-constraint" },
    () => read("CONSTRAINT") && { kind: "drop-constraint", name: identifier() },
    () => read("WATERMARK") && { kind: "drop-watermark" },
    () => read("DISTRIBUTION") && { kind: "drop-distribution" },
  ]),
);

function set(): Change {
  return { kind: "set-properties", properties: properties() };
}

const reset = rule("resetKeys", (): Change => ({
  kind: "reset-properties",
  keys: parenthesized(() => list(optionKey)),
}));

function renameTo(): Change {
  return read("TO") && { kind: "rename", to: dottedName("a name") };
}

const CHANGES: Readonly<Record<Alter["object"], Readonly<Record<string, () => Change>>>> = {
  table: {
    ADD: () => schemaChange("add"),
    MODIFY: () => schemaChange("modify"),
    DROP: removal,
    RENAME: () =>
      oneOf<Change>("TO, or a column name", [
        renameTo,
        () => ({ kind: "rename-column", from: closed(columnName(), "TO"), to: identifier() }),
      ]),
    SET: set,
    RESET: reset,
  },
  view: { RENAME: renameTo, AS: () => ({ kind: "set-query", query: query() }) },
  database: { SET: set },
  catalog: { SET: set, RESET: reset, COMMENT: () => ({ kind: "set-comment", comment: text() }) },
};

export const alter = rule("alter", (start: number): Statement => {
  const altering = (object: Alter["object"], ifExists: boolean, name: Name): Statement => {
    const changeStart = here();
    const change: Alteration = { ...branch(CHANGES[object]), span: since(changeStart) };
    return { kind: "alter", object, ifExists, name, change, span: since(start) };
  };
  const alteringFunction = (temporary: boolean, system: boolean): Statement => ({
    kind: "alter-function",
    temporary,
    system,
    ifExists: accept("IF EXISTS"),
    name: dottedName("a function name"),
    ...functionBody(),
    span: since(start),
  });
  return branch<Statement>({
    TABLE: () => altering("table", accept("IF EXISTS"), tableName()),
    VIEW: () => altering("view", false, tableName()),
    DATABASE: () => altering("database", false, dottedName("a database name")),
    CATALOG: () => altering("catalog", false, simpleName("a catalog name")),
    FUNCTION: () => alteringFunction(false, false),
    TEMPORARY: () => alteringFunction(true, closed(accept("SYSTEM"), "FUNCTION")),
  });
});

export const drop = rule("drop", (start: number): Statement => {
  const temporary = accept("TEMPORARY");
  const dropping =
    (object: ObjectKind, what: string, system = false) =>
    (): Statement => {
      const target = { ifExists: accept("IF EXISTS"), name: dottedName(what) };
      const cascade =
        optionalBranch({ CASCADE: () => true, RESTRICT: () => false }, () => object === "database") ?? false;
      return { kind: "drop", object, temporary, system, ...target, cascade, span: since(start) };
    };
  return branch<Statement>({
    TABLE: dropping("table", "a table name"),
    VIEW: dropping("view", "a table name"),
    FUNCTION: dropping("function", "a function name"),
    "SYSTEM FUNCTION": dropping("function", "a function name", true),
    DATABASE: dropping("database", "a database name"),
    CATALOG: dropping("catalog", "a catalog name"),
  });
});
