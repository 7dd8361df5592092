import type { DataTypeNode } from "./data-type";
import type { Expression } from "./expression";
import type { Identifier, Name, Node, Property } from "./node";
import type { Hint, Query } from "./query";

export interface QueryStatement extends Node<"query"> {
  readonly query: Query;
}

/** `day = '2024-01-01'` in a PARTITION clause; the value is a literal. */
export interface PartitionValue extends Node<"partition-value"> {
  readonly column: Identifier;
  readonly value: Expression;
}

export interface Insert extends Node<"insert"> {
  readonly overwrite: boolean;
  readonly table: Name;
  readonly hints: readonly Hint[];
  readonly partition: readonly PartitionValue[];
  readonly columns?: readonly Name[];
  readonly query: Query;
}

/** Either spelling: `EXECUTE STATEMENT SET BEGIN … END` or `BEGIN STATEMENT SET; … END`. */
export interface StatementSet extends Node<"statement-set"> {
  readonly inserts: readonly Insert[];
}

export type ExplainDetail = "ESTIMATED_COST" | "CHANGELOG_MODE" | "JSON_EXECUTION_PLAN" | "PLAN_ADVICE";

export interface Explain extends Node<"explain"> {
  readonly details: readonly ExplainDetail[];
  readonly statement: QueryStatement | Insert | StatementSet | CreateTable;
}

interface ColumnNode<Kind extends string> extends Node<Kind> {
  readonly name: Identifier;
  readonly comment?: string;
}

export interface PhysicalColumnNode extends ColumnNode<"physical-column"> {
  readonly type: DataTypeNode;
  readonly constraint?: KeyConstraint;
}

export interface MetadataColumnNode extends ColumnNode<"metadata-column"> {
  readonly type: DataTypeNode;
  readonly key?: string;
  readonly virtual: boolean;
}

export interface ComputedColumnNode extends ColumnNode<"computed-column"> {
  readonly expression: Expression;
}

export type ColumnDefinition = PhysicalColumnNode | MetadataColumnNode | ComputedColumnNode;

export interface KeyConstraint extends Node<"constraint"> {
  readonly name?: Identifier;
  readonly type: "PRIMARY KEY" | "UNIQUE";
  readonly columns: readonly Identifier[];
  readonly enforced: boolean;
}

export interface WatermarkNode extends Node<"watermark"> {
  readonly column: Name;
  readonly expression: Expression;
}

export type TableElement = ColumnDefinition | KeyConstraint | WatermarkNode;

export interface Distribution extends Node<"distribution"> {
  readonly algorithm?: "HASH" | "RANGE";
  readonly columns: readonly Identifier[];
  readonly buckets?: number;
}

export type LikeFeature =
  "ALL" | "CONSTRAINTS" | "DISTRIBUTION" | "GENERATED" | "METADATA" | "OPTIONS" | "PARTITIONS" | "WATERMARKS";

export interface LikeOption extends Node<"like-option"> {
  readonly strategy: "INCLUDING" | "EXCLUDING" | "OVERWRITING";
  readonly feature: LikeFeature;
}

export interface LikeClause extends Node<"like-clause"> {
  readonly table: Name;
  readonly options: readonly LikeOption[];
}

interface Create<Kind extends string> extends Node<Kind> {
  readonly name: Name;
  readonly ifNotExists: boolean;
}

export interface CreateTable extends Create<"create-table"> {
  readonly verb: "CREATE" | "REPLACE" | "CREATE OR REPLACE";
  readonly temporary: boolean;
  readonly elements: readonly TableElement[];
  /** Names without types, which put the columns of the AS query in order. */
  readonly columnOrder: readonly Identifier[];
  readonly comment?: string;
  readonly distribution?: Distribution;
  readonly partitionKeys: readonly Identifier[];
  readonly properties: readonly Property[];
  readonly like?: LikeClause;
  readonly query?: Query;
}

export interface CreateView extends Create<"create-view"> {
  /** Flink reads OR REPLACE here, and ignores it. */
  readonly orReplace: boolean;
  readonly temporary: boolean;
  readonly columns?: readonly Identifier[];
  readonly comment?: string;
  readonly query: Query;
}

export interface CreateNamespace extends Create<"create-catalog" | "create-database"> {
  readonly comment?: string;
  readonly properties: readonly Property[];
}

export type FunctionLanguage = "JAVA" | "SCALA" | "PYTHON" | "JAVASCRIPT";

/** What CREATE FUNCTION and ALTER FUNCTION say. */
interface FunctionBody {
  readonly name: Name;
  readonly temporary: boolean;
  readonly system: boolean;
  readonly className: string;
  readonly language?: FunctionLanguage;
}

export interface CreateFunction extends Create<"create-function">, FunctionBody {
  readonly jars: readonly string[];
  readonly properties: readonly Property[];
}

export interface AlterFunction extends Node<"alter-function">, FunctionBody {
  readonly ifExists: boolean;
}

export type ObjectKind = "catalog" | "database" | "table" | "view" | "function";

export interface Drop extends Node<"drop"> {
  readonly object: ObjectKind;
  readonly name: Name;
  readonly temporary: boolean;
  readonly system: boolean;
  readonly ifExists: boolean;
  readonly cascade: boolean;
}

/** A schema element in ALTER TABLE, with FIRST or AFTER if it is a column. */
export interface PlacedElement extends Node<"placed-element"> {
  readonly element: TableElement;
  readonly place?: "FIRST" | Identifier;
}

export type Alteration =
  | (Node<"set-properties"> & { readonly properties: readonly Property[] })
  | (Node<"reset-properties"> & { readonly keys: readonly string[] })
  | (Node<"set-comment"> & { readonly comment: string })
  | (Node<"set-query"> & { readonly query: Query })
  | (Node<"rename"> & { readonly to: Name })
  | (Node<"rename-column"> & { readonly from: Identifier; readonly to: Identifier })
  | (Node<"add-elements" | "modify-elements"> & { readonly elements: readonly PlacedElement[] })
  | (Node<"add-distribution" | "modify-distribution"> & { readonly distribution: Distribution })
  | (Node<"drop-columns"> & { readonly columns: readonly Identifier[] })
  | (Node<"drop-constraint"> & { readonly name?: Identifier })
  | Node<"drop-watermark" | "drop-distribution">;

export interface Alter extends Node<"alter"> {
  readonly object: Exclude<ObjectKind, "function">;
  readonly name: Name;
  readonly ifExists: boolean;
  readonly change: Alteration;
}

export interface Use extends Node<"use"> {
  readonly object: "catalog" | "database";
  readonly name: Name;
}

export interface ShowFilter extends Node<"show-filter"> {
  readonly negated: boolean;
  readonly ignoreCase: boolean;
  readonly pattern: string;
}

export type ShowSubject =
  | "CATALOGS"
  | "DATABASES"
  | "TABLES"
  | "VIEWS"
  | "FUNCTIONS"
  | "USER FUNCTIONS"
  | "PROCEDURES"
  | "MODELS"
  | "MODULES"
  | "FULL MODULES"
  | "JARS"
  | "JOBS"
  | "CURRENT CATALOG"
  | "CURRENT DATABASE";

export interface Show extends Node<"show"> {
  readonly subject: ShowSubject;
  readonly from?: Name;
  readonly filter?: ShowFilter;
}

export interface ShowOfTable extends Node<"show-of-table"> {
  readonly subject: "COLUMNS" | "PARTITIONS";
  readonly table: Name;
  readonly filter?: ShowFilter;
}

export interface ShowCreate extends Node<"show-create"> {
  readonly object: "catalog" | "table" | "view";
  readonly name: Name;
}

export interface Describe extends Node<"describe"> {
  /** A view counts as a table. */
  readonly object: "catalog" | "database" | "table" | "function";
  readonly name: Name;
  readonly extended: boolean;
}

/** Without a property, SET lists the settings. */
export interface SetOption extends Node<"set"> {
  readonly property?: Property;
  /** The spelling without quotes, which Flink's client took until 1.13. */
  readonly unquoted: boolean;
}

export interface ResetOption extends Node<"reset"> {
  readonly key?: string;
}

export interface JarStatement extends Node<"add-jar" | "remove-jar"> {
  readonly path: string;
}

export interface ModuleStatement extends Node<"load-module" | "unload-module" | "use-modules"> {
  readonly names: readonly Identifier[];
}

export interface StopJob extends Node<"stop-job"> {
  readonly id: string;
}

/** Statements that Weir does not run (UPDATE, CALL, CREATE MODEL and others) are refused by the parser. */
export type Statement =
  | QueryStatement
  | Insert
  | StatementSet
  | Explain
  | CreateTable
  | CreateView
  | CreateNamespace
  | CreateFunction
  | Alter
  | AlterFunction
  | Drop
  | Use
  | Show
  | ShowOfTable
  | ShowCreate
  | Describe
  | SetOption
  | ResetOption
  | JarStatement
  | ModuleStatement
  | StopJob;
