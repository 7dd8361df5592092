import type { TableDefinition } from "../../catalog/table";
import type { StateCell, StateStore } from "../../runtime/state/store";
import type { HashKey } from "../../types/identity";
import type { Row } from "../../types/value";

export const MOST_STAND_IN_ROWS = 10_000;

interface Contents {
  /** By primary key, or else by number. Each row holds the table's physical columns, and is frozen. */
  readonly rows: Map<HashKey, Row>;
  added: number;
  dropped: number;
  /** Replaced on every change. */
  version: object;
}

/** A table that is dropped and made again with other columns must not find the old rows. */
function identityOf({ path, columns }: TableDefinition): string {
  return JSON.stringify([path, columns.filter(({ kind }) => kind === "physical").map(({ type }) => type)]);
}

/** What has been written to the tables of connectors that Weir does not have. */
export class StandInContents {
  private readonly tables: StateCell<Map<string, Contents>>;

  constructor(state: StateStore) {
    this.tables = state.cell(new Map<string, Contents>());
  }

  /** Gives the table's contents as they are at each call: undefined until a job starts to write to it. */
  reader(table: TableDefinition): () => Readonly<Contents> | undefined {
    const identity = identityOf(table);
    return () => this.tables.value.get(identity);
  }

  /** Sets the row with a key or, given none, deletes it. Without a key the row is added. */
  writer(table: TableDefinition): (key: HashKey | undefined, row: Row | undefined) => void {
    const identity = identityOf(table);
    if (!this.tables.value.has(identity))
      this.tables.value.set(identity, { rows: new Map(), added: 0, dropped: 0, version: {} });
    return (key, row) => {
      const contents = this.tables.value.get(identity) as Contents;
      contents.version = {};
      if (row === undefined) contents.rows.delete(key ?? null);
      else contents.rows.set(key ?? contents.added++, Object.freeze(row));
      if (contents.rows.size <= MOST_STAND_IN_ROWS) return;
      // A tenth at a time, since finding the oldest entry of a map gets slower with each one deleted before it.
      for (const old of [...contents.rows.keys()].slice(0, MOST_STAND_IN_ROWS / 10)) contents.rows.delete(old);
      contents.dropped += MOST_STAND_IN_ROWS / 10;
    };
  }
}
