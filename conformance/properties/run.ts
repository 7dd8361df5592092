import { EngineSession } from "../../engine/library/session";
import { checkProtocol } from "../../engine/runtime/checked";
import type { Scheduler } from "../../engine/runtime/scheduler";
import { prepareStatement } from "../../engine/statements/execute";
import { isRetraction, type Row, type RowKind } from "../../engine/types/value";
import { CREATE_TABLES, type Tables } from "./tables";

export interface Change {
  readonly kind: RowKind;
  readonly row: Row;
}

/** A job that the test moves by hand. Every edge of it is held to the protocol between operators. */
export interface Run {
  readonly scheduler: Scheduler;
  readonly changes: Change[];
  /** Runs to the end of input, and throws if the job fails. */
  finish(): Change[];
}

export type Settings = Record<string, string>;

export function miniBatch(size: number): Settings {
  return {
    "table.exec.mini-batch.enabled": "true",
    "table.exec.mini-batch.allow-latency": "1 s",
    "table.exec.mini-batch.size": String(size),
  };
}

/** Starts the last of `statements` over the random tables. */
export async function start(tables: Tables, statements: readonly string[], settings: Settings = {}): Promise<Run> {
  const { engine } = new EngineSession({ files: tables.files, seed: 1, settings });
  const prepared = [...CREATE_TABLES, ...statements].map((sql) => prepareStatement(sql, engine.context)).at(-1);
  if (prepared === undefined || prepared.kind === "rows") throw new Error("The last statement must start a job.");
  const changes: Change[] = [];
  const job = await engine.start(prepared.plan, {
    output: () => (kind, row) => void changes.push({ kind, row }),
    observe: checkProtocol,
  });
  const { scheduler } = engine;
  function finish(): Change[] {
    while (job.running) scheduler.advance(Infinity, 1000);
    if (job.error) throw job.error;
    return changes;
  }
  return { scheduler, changes, finish };
}

/** Rows as sorted lines, for comparing. */
export function lines(rows: Iterable<readonly unknown[]>): string[] {
  return Array.from(rows, (row) => JSON.stringify(row)).sort();
}

/** The rows that a retract stream leaves. */
export function fold(changes: readonly Change[]): string[] {
  const counts = new Map<string, number>();
  for (const { kind, row } of changes) {
    const line = JSON.stringify(row);
    counts.set(line, (counts.get(line) ?? 0) + (isRetraction(kind) ? -1 : 1));
  }
  return [...counts].flatMap(([line, count]) => new Array<string>(count).fill(line)).sort();
}

/** The rows that an upsert stream leaves, by its first column. */
export function foldByKey(changes: readonly Change[]): string[] {
  const rows = new Map<unknown, Row>();
  for (const { kind, row } of changes) {
    if (isRetraction(kind)) rows.delete(row[0]);
    else rows.set(row[0], row);
  }
  return lines(rows.values());
}
