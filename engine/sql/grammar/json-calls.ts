import type { Expression, JsonBehavior, JsonPathCall } from "../ast";
import { callClauses, callOf, symbol } from "./calls";
import { castType } from "./data-types";
import {
  accept,
  after,
  branch,
  closed,
  here,
  lastSpan,
  list,
  nextSpan,
  oneOf,
  optional,
  optionalBranch,
  optionalPick,
  peek,
  pick,
  read,
  repeat,
  rule,
  since,
  textOf,
} from "./dsl";
import { expression } from "./expressions";

type Behaviors = Pick<JsonPathCall, "onEmpty" | "onError">;
type Action = Pick<JsonBehavior, "action" | "value">;

function plain(action: JsonBehavior["action"]): () => Action {
  return () => ({ action });
}

function behaviors(actions: Readonly<Record<string, () => Action>>, event: () => "EMPTY" | "ERROR"): Behaviors {
  let found: Behaviors = {};
  repeat("an ON ERROR clause", () => {
    const start = here();
    const action = closed(branch(actions), "ON");
    const key = event() === "EMPTY" ? "onEmpty" : "onError";
    found = { ...found, [key]: { kind: "json-behavior", ...action, span: since(start) } };
  });
  return found;
}

function emptyOrError(): "EMPTY" | "ERROR" {
  return pick("EMPTY", "ERROR");
}

const existsClauses = rule("jsonExistsClauses", (): Behaviors =>
  behaviors({ TRUE: plain("TRUE"), FALSE: plain("FALSE"), UNKNOWN: plain("UNKNOWN"), ERROR: plain("ERROR") }, () =>
    pick("ERROR"),
  ),
);

const valueClauses = rule("jsonValueClauses", (): Partial<JsonPathCall> => ({
  returning: after("RETURNING", castType),
  ...behaviors(
    { NULL: plain("NULL"), ERROR: plain("ERROR"), DEFAULT: () => ({ action: "DEFAULT", value: expression() }) },
    emptyOrError,
  ),
}));

function wrapper(kind: JsonPathCall["wrapper"]): JsonPathCall["wrapper"] {
  accept("ARRAY");
  return closed(kind, "WRAPPER");
}

const queryClauses = rule("jsonQueryClauses", (): Partial<JsonPathCall> => ({
  returning: after("RETURNING", castType),
  wrapper: optionalBranch({
    WITHOUT: () => wrapper("WITHOUT"),
    WITH: () => wrapper(optionalPick("CONDITIONAL", "UNCONDITIONAL") ?? "UNCONDITIONAL"),
  }),
  ...behaviors(
    {
      NULL: plain("NULL"),
      ERROR: plain("ERROR"),
      EMPTY: () => branch({ ARRAY: plain("EMPTY ARRAY"), OBJECT: plain("EMPTY OBJECT") }),
    },
    emptyOrError,
  ),
}));

const pathCall = rule("jsonPathCall", (): Expression => {
  const start = here();
  const withClauses = (name: JsonPathCall["name"], clauses: () => Partial<JsonPathCall>) => (): Expression => {
    const input = closed(expression(), ",");
    const path = expression();
    return { kind: "json-path", name, input, path, ...closed(clauses(), ")"), span: since(start) };
  };
  return branch({
    "JSON_EXISTS (": withClauses("JSON_EXISTS", existsClauses),
    "JSON_VALUE (": withClauses("JSON_VALUE", valueClauses),
    "JSON_QUERY (": withClauses("JSON_QUERY", queryClauses),
  });
});

function entry(): Expression[] {
  accept("KEY");
  const key = expression();
  pick("VALUE", ":");
  return [key, expression()];
}

function onNull(fallback: string): Expression {
  const start = here();
  const written = optionalPick("NULL ON NULL", "ABSENT ON NULL");
  return symbol(written ?? fallback, written ? since(start) : lastSpan());
}

function withOnNull(fallback: string, args: Expression[] | undefined): Expression[] {
  return [onNull(fallback), ...(Array.isArray(args) ? args : [])];
}

const constructorCall = rule("jsonConstructor", (): Expression => {
  const nameSpan = nextSpan();
  const args = branch({
    "JSON_OBJECT (": () =>
      withOnNull(
        "NULL ON NULL",
        optional(
          "a key",
          () => list(entry).flat(),
          () => peek(2) !== "ON",
        ),
      ),
    "JSON_ARRAY (": () =>
      withOnNull(
        "ABSENT ON NULL",
        optional(
          "an expression",
          () => list(expression),
          () => peek(2) !== "ON" || peek() === "NULL",
        ),
      ),
    "JSON_OBJECTAGG (": () => withOnNull("NULL ON NULL", entry()),
    "JSON_ARRAYAGG (": () => withOnNull("ABSENT ON NULL", [expression()]),
  });
  read(")");
  return callClauses(callOf(textOf(nameSpan), nameSpan, args, since(nameSpan.start)));
});

export const jsonCall = rule("jsonCall", (): Expression => oneOf("a JSON function", [pathCall, constructorCall]));
