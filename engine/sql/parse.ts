import type { DataTypeNode, Expression, Node, Statement } from "./ast";
import { attempt } from "./attempt";
import { SqlError } from "./error";
import { columnType } from "./grammar/data-types";
import { rule, type Rule } from "./grammar/dsl";
import { expression } from "./grammar/expressions";
import { statement } from "./grammar/statements";
import { asSqlError, checkTreeDepth, LIMITS } from "./limits";
import { syntaxError } from "./syntax-errors/explain";
import { refuseUnsupported } from "./syntax-errors/unsupported";
import { parseUnquotedSetting } from "./unquoted-setting";

const wholeExpression = rule("wholeExpression", expression);

function parse<T extends Node<string>>(start: Rule<T>, text: string): T {
  const result = attempt(start, text);
  if (result.failure) throw syntaxError(result.failure, start);
  if (result.size > LIMITS.treeDepth) checkTreeDepth(result.value);
  return result.value;
}

function located<T>(text: string, read: () => T): T {
  try {
    return read();
  } catch (thrown) {
    const error = asSqlError(thrown);
    throw error instanceof SqlError ? error.locateIn(text) : error;
  }
}

/** Parses one statement, with or without its semicolon. Throws a `SqlError` that knows its line and column. */
export function parseStatement(text: string): Statement {
  return located(text, () => {
    refuseUnsupported(text);
    return parseUnquotedSetting(text) ?? parse(statement, text);
  });
}

export function parseExpression(text: string): Expression {
  return located(text, () => parse(wholeExpression, text));
}

export function parseDataType(text: string): DataTypeNode {
  return located(text, () => parse(columnType, text));
}
