import { createHash } from "node:crypto";
import type pg from "pg";
import type { TextRow } from "../../../engine/connectors/host";
import { SqlError } from "../../../engine/sql/error";

const PAGE = 2000;

export interface Page {
  readonly columns: readonly string[];
  readonly rows: readonly TextRow[];
}

/** The rows of a query, a page at a time. The connection must be in a transaction. */
export async function* pagesOf(client: pg.Client, sql: string): AsyncIterable<Page> {
  // Otherwise a scan of a large table starts wherever another has got to, and the order would not repeat.
  await client.query(`SET LOCAL synchronize_seqscans = off; DECLARE weir_scan NO SCROLL CURSOR FOR ${sql}`);
  for (let count = PAGE; count === PAGE;) {
    const { fields, rows } = await client.query({ text: `FETCH ${PAGE} FROM weir_scan`, rowMode: "array" });
    count = rows.length;
    yield { columns: fields.map(({ name }) => name), rows };
  }
  await client.query("CLOSE weir_scan");
}

/**
 * Lets a read that was cut off go on. It is done again from its start, and the rows that were passed on before are
 * only compared, by a digest. If they are the same, the whole is exactly the second read, with no gap and no repeat.
 */
export class ResumableRead {
  private passed = 0;
  private digest = createHash("sha256");
  private again = createHash("sha256");
  private toSkip = 0;

  restart(): void {
    this.toSkip = this.passed;
    this.again = createHash("sha256");
  }

  /** Those of the rows that are new. */
  fresh(rows: readonly TextRow[]): readonly TextRow[] {
    const repeated = Math.min(this.toSkip, rows.length);
    for (const row of rows.slice(0, repeated)) this.again.update(JSON.stringify(row));
    this.toSkip -= repeated;
    if (repeated > 0 && this.toSkip === 0 && this.again.digest("hex") !== this.digest.copy().digest("hex"))
      throw changed();
    const fresh = rows.slice(repeated);
    for (const row of fresh) this.digest.update(JSON.stringify(row));
    this.passed += fresh.length;
    return fresh;
  }

  finish(): void {
    if (this.toSkip > 0) throw changed();
  }
}

function changed(): SqlError {
  return new SqlError(
    "The connection to Postgres was lost while a table was being read, and rows that had been read have changed since.",
    {
      hint: "Going on would lose or repeat rows. Run the statement again.",
    },
  );
}
