import { CatalogManager } from "../catalog/catalog-manager";
import type { Settings } from "../catalog/settings";
import type { TableInspector } from "../catalog/table-traits";
import type { PlannerContext } from "../planner/context";

export interface JobSummary {
  readonly id: string;
  readonly name: string;
  readonly status: string;
  /** In milliseconds since 1970. */
  readonly startTime: number;
}

/** The session's jobs, for SHOW JOBS and STOP JOB. */
export interface JobControl {
  list(): readonly JobSummary[];
  stop(id: string): void;
}

/** All of a session that statements read and change. */
export interface StatementContext {
  readonly catalog: CatalogManager;
  readonly settings: Map<string, string>;
  /** What RESET goes back to. */
  readonly defaults: Settings;
  /** The paths given to ADD JAR, which only SHOW JARS reads. */
  readonly jars: Set<string>;
  readonly inspector: TableInspector;
  /** Absent where statements are only checked. */
  readonly jobs?: JobControl;
}

/** The context of one statement while it is being run. */
export type Execution = StatementContext & Omit<PlannerContext, "settings">;

export function createStatementContext(options: {
  readonly inspector: TableInspector;
  readonly defaults?: Settings;
  readonly jobs?: JobControl;
}): StatementContext {
  const { inspector, defaults = new Map(), jobs } = options;
  return { catalog: new CatalogManager(), settings: new Map(defaults), defaults, jars: new Set(), inspector, jobs };
}

/** A context in which statements can be tried out without touching the session. */
export function forkContext({ catalog, settings, defaults, jars, inspector }: StatementContext): StatementContext {
  return { catalog: catalog.fork(), settings: new Map(settings), defaults, jars: new Set(jars), inspector };
}
