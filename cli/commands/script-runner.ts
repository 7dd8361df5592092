import { SqlError, type Notice, type Result } from "../../engine";
import type { TextCell } from "../../engine/notebook";
import { shiftSpan, type Span } from "../../engine/sql/span";
import { locateStatements } from "../../engine/sql/split";
import { Failure } from "../failure";
import { Spool, type LineWriter } from "../output/line-writer";
import { printResult, type PrintOptions } from "../output/print-result";
import type { Script } from "../script";

/** Real milliseconds after which a query that has printed nothing says why. */
const PATIENCE = 3000;

/** Where a script's statements go. */
export interface ScriptTarget {
  executeSql(sql: string): Promise<Result>;
  /** The settings that bear on printing, as the statements so far have left them. */
  display(): { readonly batch: boolean; readonly widest: number };
  runJavaScript(source: string): Promise<void>;
  /** Absent where tables use a real database, which a Postgres cell must not touch. */
  readonly runPostgres?: (source: string) => Promise<unknown>;
  close(): Promise<void>;
}

export interface RunnerOptions extends Omit<PrintOptions, "widest"> {
  /** Start every query before any is read, as a notebook does. Their results are still printed one after another. */
  readonly sideBySide: boolean;
}

interface Started {
  readonly cell: TextCell;
  readonly span: Span;
  readonly result: Result;
  readonly print: PrintOptions;
}

/**
 * Runs a script's statements in order. A bounded insert ends before the next statement starts; one without an end
 * goes on beside the statements after it, as it would on a cluster.
 */
export class ScriptRunner {
  private readonly background: Started[] = [];
  private stopped = false;

  constructor(
    private readonly script: Script,
    private readonly target: ScriptTarget,
    private readonly out: LineWriter,
    private readonly options: RunnerOptions,
  ) {}

  /** Throws a `Failure` that names the place. */
  async run(): Promise<void> {
    const { script, target } = this;
    const cells = [...script.cells("javascript"), ...script.cells("sql", "postgres")].filter(
      ({ settings }) => !settings.manual,
    );
    try {
      for (const cell of cells) {
        const whole = { start: 0, end: cell.text.length };
        if (cell.kind === "javascript") await this.located(cell, whole, () => target.runJavaScript(cell.text));
        else if (cell.kind === "postgres") await this.runPostgres(cell, whole);
        else for (const { text, span } of locateStatements(cell.text)) await this.runStatement(cell, text, span);
      }
      await this.finishTogether(this.background);
    } finally {
      await target.close();
    }
  }

  stop(): Promise<void> {
    this.stopped = true;
    return this.target.close();
  }

  private async runPostgres(cell: TextCell, span: Span): Promise<void> {
    const { runPostgres } = this.target;
    if (runPostgres) return void (await this.located(cell, span, () => runPostgres(cell.text)));
    const message = "A Postgres cell runs only on the in-memory database, so it was skipped.";
    console.error(this.script.describe(cell, "warning", { message, hint: "Add --stand-ins to use that.", span }));
  }

  private async runStatement(cell: TextCell, sql: string, span: Span): Promise<void> {
    if (this.stopped) return;
    const result = await this.located(cell, span, () => this.target.executeSql(sql));
    const { batch, widest } = this.target.display();
    const started = { cell, span, result, print: { ...this.options, widest, final: this.options.final || batch } };
    for (const warning of result.warnings) this.report(started, "warning", warning, offsetOf(sql, warning));
    if (result.kind === "ok") return;
    if (result.kind === "insert" ? !result.bounded : this.options.sideBySide) {
      this.background.push(started);
    } else {
      await this.finish(started, this.out);
      // An insert that has failed meanwhile must not go unnoticed until the script's end.
      for (const insert of this.background) if (insert.result.status === "failed") await this.finish(insert, this.out);
    }
  }

  private async finishTogether(all: readonly Started[]): Promise<void> {
    const spools = all.map(() => new Spool(this.out));
    const endings = all.map((started, i) => this.finish(started, spools[i]));
    const inOrder = async (): Promise<void> => {
      for (const [i, ending] of endings.entries()) {
        spools[i].release();
        if (all[i].result.kind !== "insert") await ending;
      }
    };
    await Promise.all([...endings, inOrder()]);
  }

  private async finish(started: Started, out: LineWriter): Promise<void> {
    const { cell, span, result, print } = started;
    const said = new Set<string>();
    const explain = (): void => {
      for (const notice of result.diagnoses()) {
        if (!said.has(notice.message)) this.report(started, "note", notice);
        said.add(notice.message);
      }
    };
    const impatience = setTimeout(explain, PATIENCE).unref();
    try {
      await this.located(cell, span, async () => {
        if (result.kind === "insert") await result.rows({ untilIdle: true });
        else await printResult(result, print, out, () => clearTimeout(impatience));
      });
    } finally {
      clearTimeout(impatience);
    }
    explain();
  }

  private report({ cell, span }: Started, severity: "warning" | "note", { message, hint }: Notice, offset = 0): void {
    console.error(this.script.describe(cell, severity, { message, hint, span: shiftSpan(span, offset) }));
  }

  private async located<T>(cell: TextCell, statement: Span, task: () => Promise<T>): Promise<T> {
    try {
      return await task();
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      const span = error.span ? shiftSpan(error.span, statement.start) : statement;
      throw new Failure(this.script.describe(cell, "error", { message: error.message, hint: error.hint, span }));
    }
  }
}

function offsetOf(text: string, { line = 1, column = 1 }: Notice): number {
  return text.split("\n", line - 1).reduce((offset, { length }) => offset + length + 1, column - 1);
}
