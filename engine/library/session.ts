import { readSetting, sessionZone } from "../catalog/settings";
import { defineFunction, type UserFunctionDefinition } from "../functions/user";
import { Engine } from "../kernel/engine";
import { shapeOfNode, shapeOfRows } from "../kernel/results/shape";
import type { Target } from "../kernel/run";
import type { Observe } from "../runtime/observer";
import { SqlError } from "../sql/error";
import { prepareStatement } from "../statements/execute";
import type { JobOutcome, WarnedOutcome } from "../statements/outcome";
import { INSERT } from "../types/value";
import type { Result, Session, SessionOptions, TableInput } from "./api";
import { Driver } from "./driver";
import { fixedFeed, JobFeed } from "./feed";
import { InputTables } from "./input-tables";
import { engineOptions } from "./options";
import { StatementResult } from "./result";

/** What the command and the project's tests give a session, beyond its public options. */
export interface Internals extends Omit<Target, "untraced"> {
  readonly observe?: Observe;
}

export class EngineSession implements Session {
  readonly engine: Engine;
  private readonly driver: Driver;
  private readonly inputs = new InputTables();
  private closed = false;

  constructor(
    options: SessionOptions,
    private readonly internals: Internals = {},
  ) {
    const basics = engineOptions(options);
    this.engine = new Engine({
      ...basics,
      host: { ...basics.host, ...internals.host },
      connectors: [this.inputs, ...(internals.connectors ?? [])],
      realTime: internals.realTime,
    });
    this.driver = new Driver(this.engine, options.speed ?? "max", basics.startTime + (options.duration ?? Infinity));
  }

  async executeSql(statement: string): Promise<Result> {
    if (typeof statement !== "string") throw new TypeError("executeSql takes the text of one statement.");
    const result = await this.driver.statements.run(() => this.start(statement));
    if (result.kind === "insert" && readSetting(this.engine.context.settings, "table.dml-sync")) await result.rows();
    return result;
  }

  async registerTable(name: string, input: TableInput): Promise<void> {
    await this.executeSql(this.inputs.add(name, input));
  }

  registerFunction(name: string, definition: UserFunctionDefinition): void {
    this.engine.context.catalog.functions.register(defineFunction(name, definition));
  }

  now(): Date {
    return new Date(this.engine.scheduler.now);
  }

  close(): Promise<void> {
    return this.driver.statements.run(() => {
      if (this.closed) return undefined;
      this.closed = true;
      return this.engine.close();
    });
  }

  private async start(sql: string): Promise<Result> {
    if (this.closed) throw new SqlError("The session is closed.");
    const prepared = await (this.internals.prepare ?? prepareStatement)(sql, this.engine.context);
    if (prepared.kind !== "rows") return this.startJob(sql, prepared);
    const shape = shapeOfRows(prepared.columns, sessionZone(this.engine.context.settings));
    const feed = fixedFeed(prepared.rows.map((row) => ({ kind: INSERT, row })));
    return new StatementResult(prepared.form === "ok" ? "ok" : "rows", sql, shape, prepared.warnings, feed);
  }

  private async startJob(sql: string, prepared: WarnedOutcome & JobOutcome): Promise<Result> {
    const { kind, plan, warnings } = prepared;
    const feed = new JobFeed(this.engine, this.driver);
    try {
      feed.job = await this.engine.start(plan, {
        output: () => (kind === "query" ? feed.receive : undefined),
        observe: this.internals.observe,
        // Closing waits for a microtask, so that it does not happen in the middle of the step that ends the job.
        onEnd: (job) => void Promise.resolve().then(() => this.engine.retire(job)),
      });
    } catch (error) {
      prepared.undo?.();
      throw error instanceof SqlError ? error.locateIn(sql) : error;
    }
    this.driver.resume();
    const shape = kind === "query" ? shapeOfNode(plan.roots[0], feed.job.zone) : shapeOfRows([], feed.job.zone);
    return new StatementResult(kind, sql, shape, warnings, feed);
  }
}
