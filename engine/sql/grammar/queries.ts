import type {
  CommonTable,
  Expression,
  GroupingConstruct,
  GroupItem,
  NamedWindow,
  Query,
  Select,
  SelectItem,
  SetOperation,
  TableReference,
  ValuesRow,
} from "../ast";
import type { Span } from "../span";
import { QueryParen } from "../tokens";
import { findNodes } from "../walk";
import {
  accept,
  act,
  after,
  closed,
  comesNext,
  here,
  list,
  oneOf,
  optional,
  optionalPick,
  parenthesized,
  peek,
  pick,
  read,
  refuse,
  repeat,
  rule,
  since,
  when,
} from "./dsl";
import { expression } from "./expressions";
import { fromClause } from "./from-items";
import { hints } from "./hints";
import { columnList, identifier, tableName, wholeNumber } from "./names";
import { orderItems, windowSpec } from "./windows";

export const query = rule("query", (): Query => {
  const start = here();
  const tables = after("WITH", () => {
    const recursive = accept("RECURSIVE");
    const all = list(commonTable);
    if (recursive) act(() => all.forEach(refuseRecursion));
    return all;
  });
  const bodyStart = here();
  const body = ordering(setOperations(), bodyStart);
  return tables ? { kind: "with", tables, body, span: since(start) } : body;
});

function refuseRecursion({ name, query: body }: CommonTable): void {
  const self = findNodes<TableReference>(body, "table").find((table) => table.name.parts[0].name === name.name);
  if (self) refuse("Flink has no recursive queries.", { span: self.span });
}

export function subquery(): Query {
  return parenthesized(query);
}

const commonTable = rule("commonTable", (): CommonTable => {
  const start = here();
  const name = identifier();
  const columns = closed(optional("(", columnList), "AS");
  return { kind: "common-table", name, columns, query: subquery(), span: since(start) };
});

const ordering = rule("ordering", (inner: Query, start: number): Query => {
  const orderBy = after("ORDER BY", orderItems) ?? [];
  const limited = after("LIMIT", () => oneOf<number | true>("a whole number", [wholeNumber, () => read("ALL")]));
  const offset = after("OFFSET", () => {
    const rows = wholeNumber();
    optionalPick("ROWS", "ROW");
    return rows;
  });
  const fetched = after("FETCH", () => {
    pick("FIRST", "NEXT");
    const rows = wholeNumber();
    closed(pick("ROWS", "ROW"), "ONLY");
    return rows;
  });
  const limit = fetched ?? (limited === true ? undefined : limited);
  if (orderBy.length === 0 && limit === undefined && offset === undefined) return inner;
  return { kind: "ordered", query: inner, orderBy, limit, offset, span: since(start) };
});

interface Link extends Pick<SetOperation, "operator" | "all"> {
  readonly query: Query;
  /** Of the query with its parentheses. */
  readonly span: Span;
}

/** Joins each link that has one of these operators to the one before it. A run of the same operator is one node. */
function joinLinks(links: readonly Link[], operators: readonly Link["operator"][]): Link[] {
  const joined: Link[] = [];
  let run: (SetOperation & { readonly inputs: Query[] }) | undefined;
  for (const link of links) {
    const left = operators.includes(link.operator) ? joined.pop() : undefined;
    if (!left) {
      joined.push(link);
      continue;
    }
    const { operator, all } = link;
    const inputs = left.query === run && run.operator === operator && run.all === all ? run.inputs : [left.query];
    inputs.push(link.query);
    run = { kind: "set-operation", operator, all, inputs, span: { start: left.span.start, end: link.span.end } };
    joined.push({ ...left, query: run, span: run.span });
  }
  return joined;
}

/** INTERSECT binds tighter than UNION and EXCEPT. A loop reads them all, which takes less stack than a rule for each. */
function setOperations(): Query {
  const link = (operator: Link["operator"], all: boolean): Link => {
    const start = here();
    return { operator, all, query: queryTerm(), span: since(start) };
  };
  const links = [link("UNION", false)];
  repeat("UNION", () =>
    links.push(link(pick("UNION", "EXCEPT", "INTERSECT"), optionalPick("ALL", "DISTINCT") === "ALL")),
  );
  return act(() => joinLinks(joinLinks(links, ["INTERSECT"]), ["UNION", "EXCEPT"])[0].query);
}

const queryTerm = rule("queryTerm", (): Query => oneOf<Query>("a query", [select, values, explicitTable, subquery]));

export function explicitTable(): Query {
  const start = here();
  read("TABLE");
  return { kind: "explicit-table", name: tableName(), span: since(start) };
}

const valuesRow = rule("valuesRow", (): ValuesRow => {
  const start = here();
  const items = oneOf<Expression[]>("a row in parentheses", [
    when(
      () => !comesNext(QueryParen),
      () => {
        accept("ROW");
        return parenthesized(() => list(expression));
      },
    ),
    () => [expression()],
  ]);
  return { kind: "values-row", items, span: since(start) };
});

function values(): Query {
  const start = here();
  read("VALUES");
  return { kind: "values", rows: list(valuesRow), span: since(start) };
}

const selectItem = rule("selectItem", (): SelectItem => {
  const start = here();
  const value = oneOf<Expression>("an expression", [
    expression,
    () => read("*") && { kind: "star", qualifier: [], span: since(start) },
  ]);
  const alias = optional("an alias", () => {
    accept("AS");
    return identifier("an alias");
  });
  return { kind: "select-item", expression: value, alias, span: since(start) };
});

const GROUPINGS = { "GROUPING SETS": "grouping-sets", ROLLUP: "rollup", CUBE: "cube" } as const;

const groupItem = rule("groupItem", (): GroupItem => {
  const start = here();
  return oneOf<GroupItem>("an expression", [
    when(
      () => peek() !== "GROUPING" || peek(2) === "SETS",
      (): GroupingConstruct => {
        const words = pick("GROUPING SETS", "ROLLUP", "CUBE");
        const items = parenthesized(() => list(groupItem));
        return act(() => ({ kind: GROUPINGS[words], items, span: since(start) }));
      },
    ),
    when(
      () => peek(2) === ")",
      () => read("( )") && { kind: "row", items: [], span: since(start) },
    ),
    expression,
  ]);
});

const namedWindow = rule("namedWindow", (): NamedWindow => {
  const start = here();
  return {
    kind: "named-window",
    name: closed(identifier("a window name"), "AS"),
    window: windowSpec(),
    span: since(start),
  };
});

/** Flink takes none of these clauses without FROM. */
function tableClauses(): Partial<Select> {
  return {
    from: fromClause(),
    where: after("WHERE", expression),
    ...after("GROUP BY", () => ({
      groupDistinct: optionalPick("DISTINCT", "ALL") === "DISTINCT",
      groupBy: list(groupItem),
    })),
    having: after("HAVING", expression),
    windows: after("WINDOW", () => list(namedWindow)) ?? [],
    qualify: after("QUALIFY", expression),
  };
}

export const select = rule("select", (): Select => {
  const start = here();
  read("SELECT");
  const head = { hints: hints(), distinct: optionalPick("DISTINCT", "ALL") === "DISTINCT", items: list(selectItem) };
  return { kind: "select", ...head, windows: [], ...after("FROM", tableClauses), span: since(start) };
});
