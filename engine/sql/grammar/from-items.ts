import type { Alias, Call, FromItem, Join } from "../ast";
import { QueryParen } from "../tokens";
import { argumentList } from "./calls";
import {
  accept,
  after,
  branch,
  closed,
  comesNext,
  here,
  list,
  oneOf,
  optional,
  optionalBranch,
  parenthesized,
  peek,
  read,
  refuse,
  repeat,
  rule,
  since,
  when,
} from "./dsl";
import { expression } from "./expressions";
import { hints } from "./hints";
import { matchRecognize } from "./match-recognize";
import { columnList, dottedName, identifier, tableName } from "./names";
import { subquery } from "./queries";

export const optionalAlias = rule("alias", (): Alias | undefined => {
  const start = here();
  return optional("an alias", () => {
    accept("AS");
    return { kind: "alias", name: identifier("an alias"), columns: optional("(", columnList), span: since(start) };
  });
});

/** A table by its name, or a table function without TABLE( ) around it. */
const namedItem = rule("namedItem", (): FromItem => {
  const start = here();
  const name = tableName();
  return oneOf<FromItem>("a table", [
    () => tableFunction(argumentList(name), false, start),
    () => {
      const table = { name, hints: hints(), asOf: after("FOR SYSTEM_TIME AS OF", expression) };
      return { kind: "table", ...table, alias: optionalAlias(), span: since(start) };
    },
  ]);
});

function tableFunction(call: Call, lateral: boolean, start: number): FromItem {
  return { kind: "table-function", call, lateral, alias: optionalAlias(), span: since(start) };
}

/** What LATERAL may stand in front of. */
const computedItem = rule("computedItem", (lateral: boolean, start: number): FromItem =>
  oneOf<FromItem>("a subquery, TABLE(…) or UNNEST(…)", [
    () => ({ kind: "derived-table", query: subquery(), lateral, alias: optionalAlias(), span: since(start) }),
    () => {
      read("TABLE");
      return tableFunction(
        parenthesized(() => argumentList(dottedName("a table function"))),
        lateral,
        start,
      );
    },
    () => {
      read("UNNEST");
      const args = parenthesized(() => list(expression));
      return {
        kind: "unnest",
        args,
        ordinality: accept("WITH ORDINALITY"),
        alias: optionalAlias(),
        span: since(start),
      };
    },
  ]),
);

function bracketedJoin(): FromItem {
  const start = here();
  const inner = parenthesized(fromClause);
  if (inner.kind === "join") return inner;
  return refuse("Parentheses in FROM hold a query or a join, not a table alone.", { span: since(start) });
}

const fromItem = rule("fromItem", (): FromItem => {
  const start = here();
  const item = oneOf<FromItem>("a table name", [
    namedItem,
    when(
      () => peek() !== "(" || comesNext(QueryParen) || peek(2) === "EOF",
      () => computedItem(false, start),
    ),
    bracketedJoin,
    () => read("LATERAL") && computedItem(true, start),
  ]);
  return after("MATCH_RECOGNIZE", () => matchRecognize(item, start)) ?? item;
});

function outer(type: Join["type"]): () => Join["type"] {
  return () => {
    accept("OUTER");
    return closed(type, "JOIN");
  };
}

const join = rule("join", (left: FromItem, start: number): FromItem => {
  const natural = accept("NATURAL");
  const type = branch<Join["type"]>({
    JOIN: () => "INNER",
    "INNER JOIN": () => "INNER",
    LEFT: outer("LEFT"),
    RIGHT: outer("RIGHT"),
    FULL: outer("FULL"),
    "CROSS JOIN": () => "CROSS",
  });
  const right = fromItem();
  const condition = optionalBranch<Pick<Join, "on" | "using">>({
    ON: () => ({ on: expression() }),
    USING: () => ({ using: columnList() }),
  });
  return { kind: "join", type, natural, left, right, ...condition, span: since(start) };
});

/** A comma binds as tightly as JOIN, so the ON of a later join sees every table before it. */
export const fromClause = rule("fromClause", (): FromItem => {
  const start = here();
  let left = fromItem();
  repeat("JOIN", () => {
    left = oneOf<FromItem>("a join", [
      () => join(left, start),
      () => read(",") && { kind: "join", type: "COMMA", natural: false, left, right: fromItem(), span: since(start) },
    ]);
  });
  return left;
});
