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

/** Reads operands joined by operators of one precedence, and keeps a run of the same operator in one node. */
function chain(operand: () => Query, operators: readonly SetOperation["operator"][]): Query {
  const start = here();
  let left = operand();
  let run: (SetOperation & { inputs: Query[] }) | undefined;
  repeat(operators.join(" or "), () => {
    const operator = pick(...operators);
    const all = optionalPick("ALL", "DISTINCT") === "ALL";
    const inputs = run?.operator === operator && run.all === all ? run.inputs : [left];
    inputs.push(operand());
    left = run = { kind: "set-operation", operator, all, inputs, span: since(start) };
  });
  return left;
}

const setOperations = rule("setOperations", (): Query => chain(intersections, ["UNION", "EXCEPT"]));
const intersections = rule("intersections", (): Query => chain(queryTerm, ["INTERSECT"]));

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
const tableClauses = rule("tableClauses", (): Partial<Select> => ({
  from: fromClause(),
  where: after("WHERE", expression),
  groupBy: after("GROUP BY", () => {
    optionalPick("DISTINCT", "ALL");
    return list(groupItem);
  }),
  having: after("HAVING", expression),
  windows: after("WINDOW", () => list(namedWindow)) ?? [],
  qualify: after("QUALIFY", expression),
}));

export const select = rule("select", (): Select => {
  const start = here();
  read("SELECT");
  const head = { hints: hints(), distinct: optionalPick("DISTINCT", "ALL") === "DISTINCT", items: list(selectItem) };
  return { kind: "select", ...head, windows: [], ...after("FROM", tableClauses), span: since(start) };
});
