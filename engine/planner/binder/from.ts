import type * as Ast from "../../sql/ast";
import { SqlError } from "../../sql/error";
import { INT, notNull } from "../../types/logical-type";
import { typeText } from "../../types/text";
import { bindExpression, bindOrNull, findFunction, positionalArguments } from "../expressions/bind";
import { resolveTableCall } from "../expressions/build";
import type { Field } from "../field";
import { project, unitRow } from "../logical/build";
import { allColumns } from "../logical/columns";
import type { Generator, LogicalNode } from "../logical/nodes";
import { temporal } from "../temporal";
import type { Binding } from "../temporal-hooks";
import { bindJoin } from "./join";
import { bindQuery } from "./query";
import { relationOf, renameColumns, type Relation } from "./relation";
import { scopeOf } from "./scope";
import type { Surroundings } from "./surroundings";
import { partsOf } from "./syntax-tools";
import { bindNamedTable, leftOutOfStar } from "./table";

export function bindFrom(item: Ast.FromItem, hints: readonly Ast.Hint[], around: Surroundings): Relation {
  if (item.kind === "join") return bindJoin(item, hints, around);
  if (item.kind === "table" && item.asOf) {
    throw new SqlError("FOR SYSTEM_TIME AS OF can stand only on the right side of a join.", {
      span: item.asOf.span,
      hint: "Write FROM orders AS o JOIN rates FOR SYSTEM_TIME AS OF o.order_time ON ….",
    });
  }
  return bindJoinOperand(item, around);
}

/** One item of FROM, with its alias. FOR SYSTEM_TIME AS OF is left to the join. */
export function bindJoinOperand(item: Exclude<Ast.FromItem, Ast.Join>, around: Surroundings): Relation {
  const { node, path } =
    item.kind === "table"
      ? bindNamedTable(item.name, item.hints, around)
      : { node: bindUnnamed(item, around), path: [] };
  const { alias } = item;
  const hidden = node.kind === "scan" ? leftOutOfStar(node.table, around.context.settings) : [];
  if (!alias) return relationOf(node, path, hidden);
  const isBare = item.kind === "unnest" || (item.kind === "derived-table" && item.query.kind === "values");
  const namesItsColumn = isBare && node.fields.length === 1;
  const named =
    namesItsColumn && !alias.columns
      ? project(node, allColumns(node), [alias.name.name])
      : renameColumns(node, alias.columns, alias.name);
  return relationOf(named, [alias.name.name], hidden);
}

function bindUnnamed(item: Exclude<Ast.FromItem, Ast.Join | Ast.TableReference>, around: Surroundings): LogicalNode {
  switch (item.kind) {
    case "derived-table":
      return bindQuery(item.query, around);
    case "table-function":
      return temporal.bindWindowTable(item.call, bindingOf(around)) ?? bindTableFunction(item.call, around);
    case "unnest":
      return bindUnnest(item, around);
    case "match-recognize":
      return temporal.bindMatch(item, bindingOf(around));
  }
}

export function bindingOf(around: Surroundings): Binding {
  return {
    context: around.context,
    batch: around.batch,
    bindTable: (table) => bindFrom(table, [], around).node,
    bindQuery: (query) => bindQuery(query, around),
    scopeOver: (node, alias) =>
      scopeOf(
        { relation: relationOf(node, alias === undefined ? [] : [alias]) },
        { ...around, outerColumn: undefined },
      ),
  };
}

/** A generator on its own reads no row but those of an enclosing query; a lateral join then moves it onto that one. */
function generated(generator: Generator, fields: readonly Field[], span: Ast.Unnest["span"]): LogicalNode {
  return { kind: "correlate", type: "inner", generator, inputs: [unitRow(span)], fields, span };
}

function bindTableFunction({ name, args, span }: Ast.Call, around: Surroundings): LogicalNode {
  const scope = scopeOf({ relation: relationOf(unitRow()) }, around);
  const parts = partsOf(name);
  const fn = findFunction(parts, name.span, scope);
  if (fn?.kind !== "table") {
    const message = fn
      ? `${fn.name} is not a table function, so it cannot stand in FROM.`
      : `There is no table function ${parts.join(".")}.`;
    throw new SqlError(message, {
      span: name.span,
      hint: "The window functions are TUMBLE, HOP, CUMULATE and SESSION. UNNEST spreads an array into rows.",
    });
  }
  const call = resolveTableCall(
    fn,
    positionalArguments(fn, args).map((arg) => bindOrNull(arg, scope)),
    { zone: around.zone, warn: around.warn, span },
  );
  return generated({ kind: "function", call }, call.type.kind === "ROW" ? call.type.fields : [], span);
}

function bindUnnest({ args, ordinality, span }: Ast.Unnest, around: Surroundings): LogicalNode {
  if (args.length !== 1)
    throw new SqlError("UNNEST takes one collection in Flink.", {
      span,
      hint: "Use one UNNEST WITH ORDINALITY for each, and compare their positions.",
    });
  const collection = bindExpression(args[0], scopeOf({ relation: relationOf(unitRow()) }, around));
  const { type } = collection;
  const fields: Field[] = [];
  if (type.kind === "MAP") fields.push({ name: "KEY", type: type.key }, { name: "VALUE", type: type.value });
  else if ("element" in type)
    fields.push(...(type.element.kind === "ROW" ? type.element.fields : [{ name: "EXPR$0", type: type.element }]));
  else throw new SqlError(`UNNEST takes an ARRAY, a MAP or a MULTISET, not ${typeText(type)}.`, { span: args[0].span });
  if (ordinality) fields.push({ name: "ORDINALITY", type: notNull(INT) });
  return generated({ kind: "unnest", collection, ordinality }, fields, span);
}
