import type * as Ast from "../../../sql/ast";
import { SqlError } from "../../../sql/error";
import { nameText } from "../../../sql/quote";
import type { Scope } from "../../expressions/scope";
import type { Binding } from "../../temporal-hooks";
import { matchFields } from "../fields";
import type { Match } from "../nodes";
import type { AfterMatch, PatternVariable, RowPattern } from "../terms";
import { patternVariables } from "./pattern";
import { bindDefinition, bindMeasures, type PatternContext } from "./pattern-scope";
import { bindColumn, bindDuration, editableSpan, sortKeyOf, spanOf } from "./syntax";

export function bindMatch(match: Ast.MatchRecognize, binding: Binding): Match {
  const input = binding.bindTable(match.input);
  const scope = binding.scopeOver(input, aliasOf(match.input));
  checkClauses(match, scope);
  const variables = patternVariables(match.pattern);
  const subsets = match.subsets.map((subset) => subset.name.name);
  const context = { scope, fields: input.fields, variables, subsets };
  const within = match.within ? bindDuration(match.within, scope, "WITHIN") : 0;
  if (within < 0) throw new SqlError("WITHIN cannot be negative.", { span: match.within?.span });
  const pattern: RowPattern = {
    partitionBy: match.partitionBy.map((key) => bindColumn(key, scope, "A partition key of a pattern")),
    orderBy: match.orderBy.map((item) => sortKeyOf(item, bindColumn(item.expression, scope, "A pattern's sort key"))),
    variables: withDefinitions(match.definitions, context),
    measures: bindMeasures(
      match.measures.map((measure) => measure.expression),
      context,
    ),
    afterMatch: bindAfterMatch(match.afterMatch, variables),
    within: within || Infinity,
  };
  const names = match.measures.map((measure) => measure.name.name);
  const fields = matchFields(pattern, names, input.fields);
  const repeated = match.measures.findLast(({ name }) => fields.filter((field) => field.name === name.name).length > 1);
  if (repeated) {
    throw new SqlError(`The result would have two columns named ${nameText(repeated.name.name)}.`, {
      span: repeated.name.span,
      hint: "It starts with the partition keys, so they need no measure.",
    });
  }
  const timeSpan = editableSpan(match.orderBy[0].expression, scope);
  return { kind: "match", inputs: [input], fields, pattern, span: spanOf(match, scope), timeSpan };
}

function aliasOf(input: Ast.FromItem): string | undefined {
  if (input.kind === "join") return undefined;
  return input.alias?.name.name ?? (input.kind === "table" ? input.name.parts.at(-1)?.name : undefined);
}

function checkClauses(match: Ast.MatchRecognize, scope: Scope): void {
  const span = spanOf(match, scope);
  if (match.allRows) {
    throw new SqlError("Flink has no ALL ROWS PER MATCH: a match gives one row.", {
      span,
      hint: "Use ONE ROW PER MATCH, with aggregates such as LISTAGG in MEASURES.",
    });
  }
  if (match.orderBy.length === 0) throw new SqlError("MATCH_RECOGNIZE needs ORDER BY a time attribute.", { span });
  if (match.orderBy[0].descending) {
    throw new SqlError("A pattern reads time forwards, so its first sort key cannot be DESC.", {
      span: match.orderBy[0].span,
    });
  }
  if (match.measures.length === 0) throw new SqlError("MATCH_RECOGNIZE needs MEASURES.", { span });
  if (match.anchoredAtStart || match.anchoredAtEnd) {
    scope.warn({
      message: "^ and $ have no effect in a pattern, here or in Flink.",
      span: spanOf(match.pattern, scope),
    });
  }
}

function withDefinitions(definitions: readonly Ast.NamedExpression[], context: PatternContext): PatternVariable[] {
  const { scope, variables } = context;
  definitions.forEach(({ name: identifier }, i) => {
    const { name } = identifier;
    const span = spanOf(identifier, scope);
    if (definitions.findIndex((other) => other.name.name === name) < i) {
      throw new SqlError(`${nameText(name)} is defined twice.`, { span });
    }
    if (variables.some((variable) => variable.name === name)) return;
    const hint = `Its variables are ${variables.map((variable) => nameText(variable.name)).join(", ")}.`;
    scope.warn({ message: `${nameText(name)} is not in the pattern, so its definition has no effect.`, span, hint });
  });
  return variables.map((variable) => {
    const definition = definitions.find(({ name }) => name.name === variable.name);
    return definition ? { ...variable, condition: bindDefinition(definition.expression, context) } : variable;
  });
}

function bindAfterMatch(clause: Ast.AfterMatch | undefined, variables: readonly PatternVariable[]): AfterMatch {
  if (clause?.variable === undefined) return { kind: clause?.skip === "PAST LAST ROW" ? "pastLastRow" : "toNextRow" };
  const { name, span } = clause.variable;
  const variable = variables.findIndex((candidate) => candidate.name === name);
  if (variable === -1) throw new SqlError(`The pattern has no variable named ${nameText(name)}.`, { span });
  return { kind: clause.skip === "TO FIRST" ? "toFirst" : "toLast", variable };
}
