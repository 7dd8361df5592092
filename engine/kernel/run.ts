import { sessionZone } from "../catalog/settings";
import type { Connector } from "../connectors/connector";
import type { Host } from "../connectors/host";
import type { Job } from "../runtime/job";
import { Source } from "../runtime/source";
import { StateStore } from "../runtime/state/store";
import { SqlError } from "../sql/error";
import type { Span } from "../sql/span";
import { locateStatements } from "../sql/split";
import type { StatementContext } from "../statements/context";
import { prepareStatement } from "../statements/execute";
import type { JobOutcome, RowsOutcome, WarnedOutcome } from "../statements/outcome";
import { INSERT } from "../types/value";
import { Cell, errorIn, problemIn, type CellResult } from "./cell";
import { Engine } from "./engine";
import { type BlobReader, openContent } from "./file-content";
import { inject } from "./inject";
import { defineFunctions } from "./javascript-cell";
import { Pacer } from "./pacer";
import type { Action, CellSource, ResultId, RunOptions, SourceRef } from "./protocol";
import { shapeOfNode, shapeOfRows } from "./results/shape";
import { ResultStore } from "./results/store";
import { JobTrace } from "./trace/job-trace";
import { yieldToHost } from "./wall-clock";

/** Where a notebook runs. With nothing given, that is the tab, on stand-ins. */
export interface Target {
  /** Real files, brokers and databases. A run that has them cannot be rewound. */
  readonly host?: Host;
  readonly connectors?: readonly Connector[];
  readonly readBlob?: BlobReader;
  /** The clock is the wall clock, as real systems need. */
  readonly realTime?: boolean;
  /** Leaves out the trace that the timeline is drawn from. */
  readonly untraced?: boolean;
  /** Takes the place of Weir's own planning, to send statements elsewhere. */
  readonly prepare?: (sql: string, context: StatementContext) => Promise<WarnedOutcome>;
}

/** Real milliseconds between two looks at an insert whose rows are on their way from outside. */
const OUTSIDE_POLL = 20;

/** An engine, and what a notebook's cells have done in it. */
export class Run {
  readonly engine: Engine;
  readonly cells = new Map<string, Cell>();
  readonly rewindable: boolean;
  /** Set when the run is being replaced, so that a long start gives up. */
  abandoned = false;
  /** Set while a Stop waits its turn on real systems, so that a long insert gives way and no more cells are started. */
  stopping = false;
  private readonly disposals: (() => void)[] = [];

  constructor(
    readonly options: RunOptions,
    private readonly target: Target,
  ) {
    const { seed, startTime, zone } = options;
    const { host, connectors, prepare, realTime } = target;
    this.engine = new Engine({
      seed,
      startTime,
      host,
      connectors,
      realTime,
      settings: new Map([["table.local-time-zone", zone]]),
    });
    this.rewindable = host === undefined && prepare === undefined;
  }

  get results(): CellResult[] {
    return [...this.cells.values()].flatMap(({ results }) => results);
  }

  result(id: ResultId): CellResult | undefined {
    return this.results.find((result) => result.id === id);
  }

  /** Throws `SqlError` if the action cannot be done. What goes wrong in a cell is kept with the cell instead. */
  async apply(action: Action, number: number): Promise<void> {
    switch (action.kind) {
      case "run":
        return this.runCells(action.cells, number);
      case "remove":
        return this.remove(action.cellId);
      case "stop":
        this.stopping = false;
        for (const cell of this.cells.values()) {
          if ((action.cellId ?? cell.id) === cell.id) for (const job of cell.jobs.keys()) job.stop();
        }
        return;
      case "inject":
        return inject(this.source(action.source), action);
      case "stall":
        return this.source(action.source).stall(action.stalled, action.partition);
      case "produce":
        return this.engine.connectors.topics.produceLines(action.topic, action.text, action.keySeparator);
    }
  }

  async close(): Promise<void> {
    await this.engine.close();
    for (const dispose of this.disposals) dispose();
  }

  private source({ resultId, nodeId }: SourceRef): Source {
    const job = this.result(resultId)?.root?.job;
    const operator = job?.nodes.at(nodeId)?.operator;
    if (!job?.running) throw new SqlError("That query is not running. Rewind it, or run it again.");
    if (!(operator instanceof Source)) throw new SqlError("That query has no such source.");
    return operator;
  }

  private async remove(cellId: string): Promise<void> {
    const cell = this.cells.get(cellId);
    if (!cell) return;
    this.cells.delete(cellId);
    await Promise.all([...cell.jobs.keys()].map((job) => this.engine.retire(job)));
    for (const undo of cell.undo.toReversed()) undo();
  }

  private async runCells(sources: readonly CellSource[], runId: number): Promise<void> {
    for (const { id } of sources.toReversed()) await this.remove(id);
    for (const source of sources) {
      const cell = new Cell(source.id, runId, source.kind === "file" ? "" : source.text);
      this.cells.set(cell.id, cell);
      try {
        await this.runCell(cell, source);
      } catch (error) {
        cell.problems.push(errorIn({ start: 0, end: cell.text.length }, error));
      }
      cell.starting = false;
      cell.progress = undefined;
      if (this.abandoned || this.stopping || cell.problems.some(({ severity }) => severity === "error")) return;
    }
  }

  private async runCell(cell: Cell, source: CellSource): Promise<void> {
    const { connectors, context } = this.engine;
    if (source.kind === "file") {
      connectors.files.set(source.name, await openContent(source.name, source.content, this.target.readBlob));
      cell.undo.push(() => connectors.files.remove(source.name));
    } else if (source.kind === "javascript") {
      cell.progress = "Loading JavaScript";
      const { names, dispose } = await defineFunctions(source.text, context.catalog);
      // Jobs that use the functions may outlive the cell.
      this.disposals.push(dispose);
      for (const name of names) {
        cell.messages.push(`Defined function ${name}`);
        cell.undo.push(() => context.catalog.functions.unregister(name));
      }
    } else if (source.kind === "postgres" && !this.rewindable) {
      const message = "A Postgres cell runs only in the tab, on its own database, so it was skipped.";
      cell.problems.push({ severity: "warning", message, span: { start: 0, end: source.text.length } });
    } else if (source.kind === "postgres") {
      for (const { columns, rows, message } of await connectors.runPostgres(
        source.text,
        (text) => (cell.progress = text),
      )) {
        if (columns.length === 0) cell.messages.push(message);
        else this.addRows(cell, { start: 0, end: source.text.length }, { form: "table", columns, rows });
      }
    } else {
      await this.runSql(cell);
    }
  }

  private async runSql(cell: Cell): Promise<void> {
    const { context } = this.engine;
    for (const { text, span } of locateStatements(cell.text)) {
      if (this.stopping) return;
      const settings = new Map(context.settings);
      try {
        const prepared = await (this.target.prepare ?? prepareStatement)(text, context);
        cell.problems.push(...prepared.warnings.map((warning) => problemIn(span, "warning", warning)));
        cell.undo.push(prepared.undo ?? undoSettings(settings, context.settings));
        if (prepared.kind !== "rows") await this.startJob(cell, span, prepared);
        else if (prepared.form !== "ok") this.addRows(cell, span, prepared);
        if (prepared.message !== undefined) cell.messages.push(prepared.message);
      } catch (error) {
        cell.problems.push(errorIn(span, error));
        return;
      }
    }
  }

  private addRows(
    cell: Cell,
    span: Span,
    { form, columns, rows }: Pick<RowsOutcome, "form" | "columns" | "rows">,
  ): void {
    const { scheduler, context } = this.engine;
    const store = new ResultStore(
      shapeOfRows(columns, sessionZone(context.settings)),
      new StateStore(() => scheduler.now),
      { scheduler },
    );
    for (const row of rows) store.receive(INSERT, row);
    cell.addResult({ kind: form === "text" ? "text" : "rows", span, store });
  }

  private async startJob(cell: Cell, span: Span, { kind, plan }: JobOutcome): Promise<void> {
    const results: Omit<CellResult, "id">[] = [];
    const trace = this.target.untraced ? undefined : new JobTrace();
    const job = await this.engine.start(plan, {
      observe: trace?.observe,
      output(root) {
        const store = new ResultStore(shapeOfNode(root.plan, root.job.zone), root.job.state, {
          scheduler: root.job.scheduler,
          job: root.job,
          trace,
        });
        results.push({ kind, span, store, root, trace });
        return store.receive;
      },
      // A job that may be rewound keeps its tables open until its cell goes.
      onEnd: this.rewindable ? undefined : (ended) => void Promise.resolve().then(() => ended.close()),
    });
    cell.jobs.set(job, span);
    for (const result of results) cell.addResult(result);
    if (kind === "insert" && job.bounded) await this.settle(job);
  }

  /** Lets an insert write what it can without the clock moving, so that the next statement finds those rows. */
  private async settle(job: Job): Promise<void> {
    const { scheduler } = this.engine;
    const others = scheduler.allJobs.filter((other) => other !== job);
    const pacer = new Pacer(this.engine, "max");
    for (const other of others) other.throttled = true;
    // A cluster's insert is waited for by whoever prepares the next statement, so that other results go on meanwhile.
    const readsOutside = this.target.host !== undefined && job.sources.some(({ reader }) => reader.external?.());
    while (job.running && !this.abandoned && !this.stopping) {
      if (pacer.slice(scheduler.now) === 0) await (this.engine.backPressure() ?? yieldToHost());
      else if (readsOutside) await this.engine.alarm.sleep(OUTSIDE_POLL);
      else break;
    }
    for (const other of others) other.throttled = false;
    if (!job.running && !this.rewindable) await job.close();
  }
}

/** A cell that no longer has a SET must not go on having its effect. */
function undoSettings(before: ReadonlyMap<string, string>, settings: Map<string, string>): () => void {
  const changed = [...settings].filter(([key, value]) => before.get(key) !== value);
  return () => {
    for (const [key, value] of changed) {
      const earlier = before.get(key);
      if (settings.get(key) !== value) continue;
      if (earlier === undefined) settings.delete(key);
      else settings.set(key, earlier);
    }
  };
}
