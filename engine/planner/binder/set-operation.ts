import type * as Ast from "../../sql/ast";
import { SqlError } from "../../sql/error";
import type { Span } from "../../sql/span";
import { counted } from "../../sql/wording";
import { commonType } from "../../types/common-type";
import { BOOLEAN } from "../../types/logical-type";
import { typeText } from "../../types/text";
import { call, coerce } from "../expressions/build";
import { column, TRUE, type Expr } from "../expressions/expr";
import type { Field } from "../field";
import { checkExtent } from "../limits";
import {
  aggregate,
  bigintLiteral,
  builtInCall,
  distinct,
  filter,
  join,
  nullOf,
  project,
  union,
} from "../logical/build";
import { allColumns, columnOf, range } from "../logical/columns";
import type { LogicalNode } from "../logical/nodes";
import { bindQuery } from "./query";
import type { Surroundings } from "./surroundings";

/** Each operation is spelled out as Flink spells it, since the changelog follows from the spelling. */
export function bindSetOperation(operation: Ast.SetOperation, around: Surroundings): LogicalNode {
  const bound = operation.inputs.map((input) => bindQuery(input, around));
  const fields = commonFields(operation, bound);
  const names = fields.map((field) => field.name);
  const inputs = bound.map((input) =>
    project(
      input,
      allColumns(input).map((expr, i) => coerce(expr, fields[i].type)),
      names,
    ),
  );
  const combined = combine(operation, inputs);
  checkExtent(combined, operation.span);
  return { ...combined, fields: combined.fields.map((field, i) => ({ ...field, type: fields[i].type })) };
}

function combine({ operator, all, span }: Ast.SetOperation, inputs: readonly LogicalNode[]): LogicalNode {
  if (operator === "UNION") return all ? union(inputs, span) : distinct(union(inputs, span), span);
  return inputs.reduce((left, right) => {
    if (all) return operator === "INTERSECT" ? intersectAll(left, right, span) : exceptAll(left, right, span);
    const width = left.fields.length;
    const alike = allColumns(left).map((expr, i) =>
      call("IS NOT DISTINCT FROM", [expr, column(width + i, right.fields[i].type)]),
    );
    return distinct(join(operator === "INTERSECT" ? "semi" : "anti", left, right, alike, span), span);
  });
}

function commonFields({ operator, all, inputs: queries }: Ast.SetOperation, inputs: readonly LogicalNode[]): Field[] {
  const name = all ? `${operator} ALL` : operator;
  const first = inputs[0].fields;
  const uneven = inputs.findIndex((input) => input.fields.length !== first.length);
  if (uneven !== -1) {
    const message = `The first query of ${name} has ${counted(first.length, "column")}, but this one has ${inputs[uneven].fields.length}.`;
    throw new SqlError(message, { span: queries[uneven].span });
  }
  return first.map((field, i) => {
    const types = inputs.map((input) => input.fields[i].type);
    const type = commonType(types);
    if (type) return { name: field.name, type };
    const odd = Math.max(
      0,
      types.findIndex((other) => !commonType([field.type, other])),
    );
    throw new SqlError(
      `Column ${i + 1} of ${name} is ${typeText(field.type)} in the first query, but ${typeText(types[odd])} in this one.`,
      {
        span: queries[odd].span,
        hint: "Columns are matched by position, not by name. Reorder them, or CAST one.",
      },
    );
  });
}

function exceptAll(left: LogicalNode, right: LogicalNode, span: Span): LogicalNode {
  const width = left.fields.length;
  const both = union([marked(left, [bigintLiteral(1)]), marked(right, [bigintLiteral(-1)])], span);
  const tallied = aggregate(both, range(width), [builtInCall("SUM", both, [width], false)], span);
  return repeated(tallied, width, columnOf(tallied, width));
}

function intersectAll(left: LogicalNode, right: LogicalNode, span: Span): LogicalNode {
  const width = left.fields.length;
  const both = union([marked(left, [TRUE, nullOf(BOOLEAN)]), marked(right, [nullOf(BOOLEAN), TRUE])], span);
  const counts = [width, width + 1];
  const tallied = aggregate(
    both,
    range(width),
    counts.map((mark) => builtInCall("COUNT", both, [mark], false)),
    span,
  );
  return repeated(
    tallied,
    width,
    call(
      "LEAST",
      counts.map((count) => columnOf(tallied, count)),
    ),
  );
}

function marked(input: LogicalNode, marks: readonly Expr[]): LogicalNode {
  return project(input, [...allColumns(input), ...marks]);
}

/** The first `width` columns of each row, `count` times. */
function repeated(tallied: LogicalNode, width: number, count: Expr): LogicalNode {
  const present = filter(tallied, [call(">", [count, bigintLiteral(0)])]);
  const { fields, span } = present;
  const copies: LogicalNode = {
    kind: "correlate",
    type: "inner",
    generator: { kind: "repeat", count },
    inputs: [present],
    fields,
    span,
  };
  return project(copies, allColumns(copies).slice(0, width));
}
