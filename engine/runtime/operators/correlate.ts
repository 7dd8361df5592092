import { compileExpression, compilePredicate, compileProjection } from "../../codegen/expressions";
import { bodyOf } from "../../functions/declaration";
import type { Environment } from "../../functions/environment";
import type { Generator } from "../../planner/logical/nodes";
import type { CorrelateNode } from "../../planner/physical/relational";
import { SqlError } from "../../sql/error";
import type { LogicalType } from "../../types/logical-type";
import { nullRow, type MapValue, type Row, type RowKind, type Value } from "../../types/value";
import type { Operator, OperatorContext } from "../operator";
import { rowJoiner } from "./rows";

type Generate = (input: Row) => Iterable<Row>;

const NO_ROWS: readonly Row[] = [];

/** Joins each change with the rows that a table function or an UNNEST makes from it. */
export function correlate(node: CorrelateNode, { environment, emit }: OperatorContext): Operator {
  const inputWidth = node.inputs[0].fields.length;
  const padding = nullRow(node.fields.length - inputWidth);
  const joinRows = rowJoiner(inputWidth, padding.length);
  const generate = compileGenerator(node.generator, environment);
  const passes = node.condition && compilePredicate(node.condition, environment);

  function onRow(kind: RowKind, row: Row): void {
    let padded = node.type === "left";
    for (const generated of generate(row)) {
      const joined = joinRows(row, generated);
      if (passes !== undefined && !passes(joined)) continue;
      padded = false;
      emit(kind, joined);
    }
    if (padded) emit(kind, joinRows(row, padding));
  }

  return { inputs: [onRow] };
}

function compileGenerator(generator: Generator, environment: Environment): Generate {
  switch (generator.kind) {
    case "function": {
      const { fn, args, type, span } = generator.call;
      const known = args.map((arg) => ({ type: arg.type, value: arg.kind === "literal" ? arg.value : undefined }));
      const body = bodyOf(fn, { args: known, type, environment });
      const argumentsOf = compileProjection(args, environment);
      return (row) => {
        try {
          return Array.from(body(...argumentsOf(row)));
        } catch (error) {
          throw error instanceof SqlError ? error.at(span) : error;
        }
      };
    }
    case "unnest": {
      const collectionOf = compileExpression(generator.collection, environment);
      const spread = spreader(generator.collection.type);
      return (row) => {
        const collection = collectionOf(row);
        if (collection === null) return NO_ROWS;
        const rows = spread(collection);
        // As in Flink, an element that is a NULL row gives no row at all.
        if (!generator.ordinality) return rows.filter((element) => element !== null);
        return rows.flatMap((element, i) => (element === null ? NO_ROWS : [[...element, i + 1]]));
      };
    }
    case "repeat": {
      const countOf = compileExpression(generator.count, environment);
      return (row) => new Array<Row>(Math.max(0, Number(countOf(row)))).fill([]);
    }
  }
}

function spreader(type: LogicalType): (collection: Value) => readonly (Row | null)[] {
  if (type.kind !== "ARRAY" && type.kind !== "MULTISET") {
    return (map) => (map as MapValue).keys.map((key, i) => [key, (map as MapValue).values[i]]);
  }
  const elementsOf = type.kind === "ARRAY" ? (array: Value) => array as readonly Value[] : multisetElements;
  if (type.element.kind === "ROW") return elementsOf as (collection: Value) => readonly (Row | null)[];
  return (collection) => elementsOf(collection).map((element) => [element]);
}

function multisetElements(multiset: Value): readonly Value[] {
  const { keys, values } = multiset as MapValue;
  return keys.flatMap((element, i) => new Array<Value>(Math.max(0, values[i] as number)).fill(element));
}
