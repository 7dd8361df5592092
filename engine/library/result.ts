import { diagnose } from "../kernel/diagnoses";
import { FoldedTable } from "../kernel/results/folded-table";
import type { ResultShape } from "../kernel/results/shape";
import { asUpserts, type RawChange } from "../kernel/results/upserts";
import { SqlError, type Warning } from "../sql/error";
import { positionAt } from "../sql/span";
import { typeText } from "../types/text";
import { INSERT, isAppendOnly } from "../types/value";
import type { Change, ChangesOptions, Column, Notice, Result } from "./api";
import { changeMaker } from "./change";
import type { Feed } from "./feed";

export class StatementResult implements Result {
  readonly columns: Column[];
  readonly key: readonly string[] | undefined;
  readonly updating: boolean;
  readonly bounded: boolean;
  readonly warnings: readonly Notice[];
  readonly #sql: string;
  readonly #shape: ResultShape;
  readonly #feed: Feed;

  constructor(
    readonly kind: Result["kind"],
    sql: string,
    shape: ResultShape,
    warnings: readonly Warning[],
    feed: Feed,
  ) {
    this.#sql = sql;
    this.#shape = shape;
    this.#feed = feed;
    this.columns = shape.fields.map(({ name, type }) => ({ name, type: typeText(type) }));
    this.key = shape.key?.map((column) => shape.fields[column].name);
    this.updating = !isAppendOnly(shape.changelog);
    this.bounded = feed.job?.bounded ?? true;
    this.warnings = warnings.map(({ message, hint, span }) => ({
      message,
      hint,
      ...positionAt(sql, span?.start ?? 0),
    }));
  }

  get status(): Result["status"] {
    return this.#feed.job?.status ?? "finished";
  }

  get lateRows(): number {
    return this.#feed.job?.lateRows ?? 0;
  }

  async *changes({ as = "retract", untilIdle = false }: ChangesOptions = {}): AsyncIterableIterator<Change> {
    const encode = this.#encoder(as);
    const make = changeMaker(this.#shape.fields, this.#shape.zone);
    try {
      for (let changes = await this.#take(untilIdle); changes.length > 0; changes = await this.#take(untilIdle)) {
        for (const { kind, row } of encode(changes)) yield make(kind, row);
      }
    } finally {
      await this.cancel();
    }
  }

  async rows({ untilIdle = false }: ChangesOptions = {}): Promise<Record<string, unknown>[]> {
    const table = new FoldedTable(this.#shape);
    for (let changes = await this.#take(untilIdle); changes.length > 0; changes = await this.#take(untilIdle)) {
      for (const { kind, row } of changes) table.apply(kind, row, 0);
    }
    const make = changeMaker(this.#shape.fields, this.#shape.zone);
    return table.toArray().map(({ row }) => {
      const { values } = make(INSERT, row);
      return Object.fromEntries(this.columns.map(({ name }, i) => [name, values[i]]));
    });
  }

  diagnoses(): Notice[] {
    const { job } = this.#feed;
    return job ? diagnose(job).map(({ message, hint }) => ({ message, hint })) : [];
  }

  cancel(): Promise<void> {
    return this.#feed.close();
  }

  async #take(untilIdle: boolean): Promise<readonly RawChange[]> {
    try {
      return await this.#feed.take(untilIdle);
    } catch (error) {
      throw error instanceof SqlError ? error.locateIn(this.#sql) : error;
    }
  }

  #encoder(as: Required<ChangesOptions>["as"]): (changes: readonly RawChange[]) => readonly RawChange[] {
    const { key } = this.#shape;
    if (!["retract", "upsert", "append"].includes(as))
      throw new TypeError(`as must be "retract", "upsert" or "append", not "${as}".`);
    if (as === "retract" || !this.updating) return (changes) => changes;
    if (as === "upsert" && key) return (changes) => asUpserts(changes, key);
    const reason =
      as === "append" ? "it updates its rows" : "it updates its rows, and no columns are known to name a row";
    throw new SqlError(`The result cannot be read as an ${as} stream: ${reason}.`, {
      hint: 'Read it with { as: "retract" }.',
    });
  }
}
