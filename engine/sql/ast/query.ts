import type { Call, Expression, IntervalLiteral, OrderItem, WindowSpec } from "./expression";
import type { Identifier, Name, Node, Property } from "./node";

/** `NAME`, `NAME(a, 'b')` with `values`, or `NAME('k' = 'v')` with `properties`. */
export interface Hint extends Node<"hint"> {
  readonly name: Identifier;
  readonly values: readonly string[];
  readonly properties: readonly Property[];
}

export interface SelectItem extends Node<"select-item"> {
  readonly expression: Expression;
  readonly alias?: Identifier;
}

/** In GROUP BY, `(a, b)` is a `row` expression and `()` is a `row` without items. */
export type GroupItem = Expression | GroupingConstruct;

export interface GroupingConstruct extends Node<"grouping-sets" | "rollup" | "cube"> {
  readonly items: readonly GroupItem[];
}

export interface NamedWindow extends Node<"named-window"> {
  readonly name: Identifier;
  readonly window: WindowSpec;
}

export interface Select extends Node<"select"> {
  readonly hints: readonly Hint[];
  readonly distinct: boolean;
  readonly items: readonly SelectItem[];
  readonly from?: FromItem;
  readonly where?: Expression;
  readonly groupBy?: readonly GroupItem[];
  /** GROUP BY DISTINCT, which drops repeated grouping sets. */
  readonly groupDistinct?: boolean;
  readonly having?: Expression;
  readonly windows: readonly NamedWindow[];
  readonly qualify?: Expression;
}

export interface ValuesRow extends Node<"values-row"> {
  readonly items: readonly Expression[];
}

export interface Values extends Node<"values"> {
  readonly rows: readonly ValuesRow[];
}

/** A whole chain of one operator, applied from the left. */
export interface SetOperation extends Node<"set-operation"> {
  readonly operator: "UNION" | "INTERSECT" | "EXCEPT";
  readonly all: boolean;
  readonly inputs: readonly Query[];
}

/** ORDER BY, LIMIT (or FETCH) and OFFSET around a query; at least one is there. */
export interface Ordered extends Node<"ordered"> {
  readonly query: Query;
  readonly orderBy: readonly OrderItem[];
  readonly limit?: number;
  readonly offset?: number;
}

export interface CommonTable extends Node<"common-table"> {
  readonly name: Identifier;
  readonly columns?: readonly Identifier[];
  readonly query: Query;
}

/** In `WITH … SELECT … ORDER BY …`, the `ordered` node is the body. */
export interface With extends Node<"with"> {
  readonly tables: readonly CommonTable[];
  readonly body: Query;
}

/** `TABLE t`, which is all rows and columns of a table, view or common table. */
export interface ExplicitTable extends Node<"explicit-table"> {
  readonly name: Name;
}

export type Query = Select | Values | SetOperation | Ordered | With | ExplicitTable;

/** `AS t (a, b)`. */
export interface Alias extends Node<"alias"> {
  readonly name: Identifier;
  readonly columns?: readonly Identifier[];
}

interface Aliased<Kind extends string> extends Node<Kind> {
  readonly alias?: Alias;
}

export interface TableReference extends Aliased<"table"> {
  readonly name: Name;
  readonly hints: readonly Hint[];
  /** The time after FOR SYSTEM_TIME AS OF. */
  readonly asOf?: Expression;
}

export interface DerivedTable extends Aliased<"derived-table"> {
  readonly query: Query;
  readonly lateral: boolean;
}

/** `[LATERAL] TABLE(f(…))`, or `f(…)` alone. Window table functions are among these. */
export interface TableFunction extends Aliased<"table-function"> {
  readonly call: Call;
  readonly lateral: boolean;
}

export interface Unnest extends Aliased<"unnest"> {
  readonly args: readonly Expression[];
  readonly ordinality: boolean;
}

/** A comma is a join of type COMMA. */
export interface Join extends Node<"join"> {
  readonly type: "INNER" | "LEFT" | "RIGHT" | "FULL" | "CROSS" | "COMMA";
  readonly natural: boolean;
  readonly left: FromItem;
  readonly right: FromItem;
  readonly on?: Expression;
  readonly using?: readonly Identifier[];
}

export interface PatternVariable extends Node<"pattern-variable"> {
  readonly name: Identifier;
}

/** `A B`, `A | B`, `PERMUTE(A, B)` and `{- A -}`. */
export interface PatternGroup extends Node<
  "pattern-sequence" | "pattern-choice" | "pattern-permute" | "pattern-exclude"
> {
  readonly items: readonly Pattern[];
}

/** `max` is absent when there is no upper bound. */
export interface PatternRepeat extends Node<"pattern-repeat"> {
  readonly pattern: Pattern;
  readonly min: number;
  readonly max?: number;
  readonly reluctant: boolean;
}

export type Pattern = PatternVariable | PatternGroup | PatternRepeat;

/** A measure (`expression AS name`) or a definition (`name AS expression`). */
export interface NamedExpression extends Node<"named-expression"> {
  readonly name: Identifier;
  readonly expression: Expression;
}

/** `SKIP TO v` is TO LAST. */
export interface AfterMatch extends Node<"after-match"> {
  readonly skip: "PAST LAST ROW" | "TO NEXT ROW" | "TO FIRST" | "TO LAST";
  readonly variable?: Identifier;
}

export interface PatternSubset extends Node<"pattern-subset"> {
  readonly name: Identifier;
  readonly variables: readonly Identifier[];
}

export interface MatchRecognize extends Aliased<"match-recognize"> {
  readonly input: FromItem;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly OrderItem[];
  readonly measures: readonly NamedExpression[];
  readonly allRows: boolean;
  readonly afterMatch?: AfterMatch;
  readonly pattern: Pattern;
  /** `^` and `$`. */
  readonly anchoredAtStart: boolean;
  readonly anchoredAtEnd: boolean;
  readonly within?: IntervalLiteral;
  readonly subsets: readonly PatternSubset[];
  readonly definitions: readonly NamedExpression[];
}

export type FromItem = TableReference | DerivedTable | TableFunction | Unnest | Join | MatchRecognize;
