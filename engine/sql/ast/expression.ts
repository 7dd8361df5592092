import type { DataTypeNode, IntervalQualifier } from "./data-type";
import type { Identifier, Name, Node } from "./node";
import type { Query } from "./query";

export type NullLiteral = Node<"null">;

/** UNKNOWN is null. */
export interface BooleanLiteral extends Node<"boolean"> {
  readonly value: boolean | null;
}

/** As written: `12`, `1.50`, `.5`, `1e3`. A minus sign directly before it is part of the text. */
export interface NumberLiteral extends Node<"number"> {
  readonly text: string;
}

/** Escapes, `U&'…'` and continuation over lines are resolved. */
export interface StringLiteral extends Node<"string"> {
  readonly value: string;
}

/** `x'CAFE'`: an even number of hexadecimal digits. */
export interface BinaryLiteral extends Node<"bytes"> {
  readonly hex: string;
}

/** `DATE '2024-01-01'`. The text is not checked yet. */
export interface DateTimeLiteral extends Node<"datetime"> {
  readonly type: "DATE" | "TIME" | "TIMESTAMP" | "TIMESTAMP_LTZ";
  readonly text: string;
}

/** `INTERVAL -'1 02' DAY TO HOUR`. The text is not checked yet. */
export interface IntervalLiteral extends Node<"interval"> {
  readonly negative: boolean;
  readonly text: string;
  readonly qualifier: IntervalQualifier;
}

export type Literal =
  NullLiteral | BooleanLiteral | NumberLiteral | StringLiteral | BinaryLiteral | DateTimeLiteral | IntervalLiteral;

/** `*` or `t.*`: in a select list, or as the argument of COUNT. */
export interface Star extends Node<"star"> {
  readonly qualifier: readonly Identifier[];
}

/** A keyword among a call's arguments, in upper case and singular: DAY, BOTH, `NULL ON NULL`, DEFAULT. */
export interface SymbolArgument extends Node<"symbol"> {
  readonly name: string;
}

export interface Unary extends Node<"unary"> {
  readonly operator: "-" | "+" | "NOT";
  readonly operand: Expression;
}

export type ComparisonOperator = "=" | "<>" | "<" | "<=" | ">" | ">=";
export type BinaryOperator =
  "+" | "-" | "*" | "/" | "%" | "||" | ComparisonOperator | "IS DISTINCT FROM" | "IS NOT DISTINCT FROM";

export interface Binary extends Node<"binary"> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** A whole chain of two or more operands. */
export interface Logical extends Node<"logical"> {
  readonly operator: "AND" | "OR";
  readonly operands: readonly Expression[];
}

export interface IsTest extends Node<"is"> {
  readonly operand: Expression;
  readonly negated: boolean;
  /** A plain `IS JSON` is JSON VALUE. */
  readonly test: "NULL" | "TRUE" | "FALSE" | "UNKNOWN" | "JSON VALUE" | "JSON OBJECT" | "JSON ARRAY" | "JSON SCALAR";
}

export interface Between extends Node<"between"> {
  readonly operand: Expression;
  readonly negated: boolean;
  readonly symmetric: boolean;
  readonly low: Expression;
  readonly high: Expression;
}

export interface Like extends Node<"like"> {
  readonly operator: "LIKE" | "SIMILAR TO";
  readonly operand: Expression;
  readonly negated: boolean;
  readonly pattern: Expression;
  readonly escape?: Expression;
}

export interface InList extends Node<"in-list"> {
  readonly operand: Expression;
  readonly negated: boolean;
  readonly values: readonly Expression[];
}

export interface InQuery extends Node<"in-query"> {
  readonly operand: Expression;
  readonly negated: boolean;
  readonly query: Query;
}

/** `a > ALL (SELECT …)`; ANY is SOME. Over a list of values, the parser writes the ANDs or ORs out. */
export interface Quantified extends Node<"quantified"> {
  readonly operand: Expression;
  readonly operator: ComparisonOperator;
  readonly quantifier: "SOME" | "ALL";
  readonly query: Query;
}

/** `EXISTS (SELECT …)`, or a scalar `(SELECT …)`. */
export interface Subquery extends Node<"exists" | "subquery"> {
  readonly query: Query;
}

export interface CaseBranch extends Node<"when"> {
  /** One condition; or, when the CASE has an operand, one or more values. */
  readonly when: readonly Expression[];
  readonly then: Expression;
}

export interface Case extends Node<"case"> {
  readonly operand?: Expression;
  readonly branches: readonly CaseBranch[];
  readonly otherwise?: Expression;
}

export interface Cast extends Node<"cast"> {
  readonly operand: Expression;
  readonly type: DataTypeNode;
  /** TRY_CAST. */
  readonly safe: boolean;
}

/** `ARRAY[…]`, `MAP[k, v, …]`, and `ROW(…)` or `(a, b)`. */
export interface Constructor extends Node<"array" | "map" | "row"> {
  readonly items: readonly Expression[];
}

export interface Index extends Node<"index"> {
  readonly operand: Expression;
  readonly index: Expression;
}

/** `.name` after anything but a plain name: `a[1].b`, `f(x).b`. */
export interface FieldAccess extends Node<"field"> {
  readonly operand: Expression;
  readonly field: Identifier;
}

/** `n DAY`, `INTERVAL n DAY`, `(a - b) DAY`: an interval made from an expression. */
export interface IntervalOf extends Node<"interval-of"> {
  readonly operand: Expression;
  readonly qualifier: IntervalQualifier;
}

export interface OrderItem extends Node<"order-item"> {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nulls?: "FIRST" | "LAST";
}

export interface FrameBound extends Node<"frame-bound"> {
  readonly side: "PRECEDING" | "CURRENT ROW" | "FOLLOWING";
  /** Absent for UNBOUNDED and CURRENT ROW. */
  readonly offset?: Expression;
}

export interface Frame extends Node<"frame"> {
  readonly unit: "ROWS" | "RANGE";
  readonly start: FrameBound;
  /** CURRENT ROW when the frame has no BETWEEN. */
  readonly end: FrameBound;
}

/** `OVER w` has only a `base`. */
export interface WindowSpec extends Node<"window"> {
  readonly base?: Identifier;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly OrderItem[];
  readonly frame?: Frame;
}

/**
 * Special syntax becomes plain arguments, with keywords as symbols (here in capitals):
 *
 *   EXTRACT(u FROM t)                          EXTRACT(U, t)
 *   FLOOR(t TO u), CEIL and CEILING too        FLOOR(t, U)
 *   TIMESTAMPADD(u, n, t), TIMESTAMPDIFF       TIMESTAMPADD(U, n, t); SQL_TSI_DAY is DAY
 *   TRIM([side] [c] FROM s), TRIM(s)           TRIM(BOTH | LEADING | TRAILING, c or ' ', s)
 *   POSITION(a IN s [FROM n])                  POSITION(a, s [, n])
 *   SUBSTRING(s FROM a [FOR n])                SUBSTRING(s, a [, n])
 *   OVERLAY(s PLACING r FROM a [FOR n])        OVERLAY(s, r, a [, n])
 *   (a, b) OVERLAPS (c, d)                     OVERLAPS(a, b, c, d)
 *   JSON_OBJECT(k VALUE v, …), JSON_OBJECTAGG  JSON_OBJECT(NULL ON NULL | ABSENT ON NULL, k, v, …), the default filled in
 *   JSON_ARRAY(v, …), JSON_ARRAYAGG            JSON_ARRAY(NULL ON NULL | ABSENT ON NULL, v, …), the default filled in
 *   CURRENT_DATE and its kin                   CURRENT_DATE()
 */
export interface Call extends Node<"call"> {
  /** As written; built-in names match in any letter case. */
  readonly name: Name;
  readonly args: readonly Expression[];
  readonly distinct?: boolean;
  readonly nullTreatment?: "IGNORE" | "RESPECT";
  readonly withinGroup?: readonly OrderItem[];
  readonly filter?: Expression;
  readonly over?: WindowSpec;
  /** The prefix of a call in MATCH_RECOGNIZE. */
  readonly semantics?: "RUNNING" | "FINAL";
}

export interface JsonBehavior extends Node<"json-behavior"> {
  readonly action: "NULL" | "ERROR" | "DEFAULT" | "EMPTY ARRAY" | "EMPTY OBJECT" | "TRUE" | "FALSE" | "UNKNOWN";
  /** The value after DEFAULT. */
  readonly value?: Expression;
}

/** The three functions that apply a path. A clause that was left out is absent. */
export interface JsonPathCall extends Node<"json-path"> {
  readonly name: "JSON_EXISTS" | "JSON_VALUE" | "JSON_QUERY";
  readonly input: Expression;
  readonly path: Expression;
  readonly returning?: DataTypeNode;
  readonly wrapper?: "WITHOUT" | "CONDITIONAL" | "UNCONDITIONAL";
  readonly onEmpty?: JsonBehavior;
  readonly onError?: JsonBehavior;
}

/** `name => value`, only as an argument. */
export interface NamedArgument extends Node<"named-argument"> {
  readonly name: Identifier;
  readonly value: Expression;
}

export interface Descriptor extends Node<"descriptor"> {
  readonly columns: readonly Identifier[];
}

/** `TABLE t PARTITION BY k`, only as an argument. A query in parentheses with neither clause is a `subquery`. */
export interface TableArgument extends Node<"table-argument"> {
  readonly query: Query;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly OrderItem[];
}

export type Expression =
  | Literal
  | Name
  | Star
  | SymbolArgument
  | Unary
  | Binary
  | Logical
  | IsTest
  | Between
  | Like
  | InList
  | InQuery
  | Quantified
  | Subquery
  | Case
  | Cast
  | Constructor
  | Index
  | FieldAccess
  | IntervalOf
  | Call
  | JsonPathCall
  | NamedArgument
  | Descriptor
  | TableArgument;
