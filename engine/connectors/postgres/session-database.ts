import { SqlError } from "../../sql/error";
import type { CaptureRequest, Feed, Link, PostgresChange, PostgresClient, PostgresStatement, TextRow } from "../host";
import { cellResults, type PostgresResult } from "./cell-results";
import { TextPostgres } from "./pglite";
import { qualifiedName } from "./sql";
import { parseRecord } from "./text-values";

/** What is kept for going back in time: changes that a reader has passed, and earlier results of a watched query. */
const KEPT_CHANGES = 100_000;
const KEPT_VERSIONS = 100;

const TAKE_CHANGES = `WITH taken AS (DELETE FROM weir.changes RETURNING *)
  SELECT table_schema, table_name, op, names, old_row, new_row FROM taken ORDER BY id`;

const FOLLOWED_TABLE = "SELECT 1 FROM pg_trigger WHERE tgname = 'weir_changes' AND tgrelid = to_regclass($1)";

/** Is told what has changed, and when by the session's clock. */
type Follower = (database: TextPostgres, changes: readonly PostgresChange[], time: number) => void | Promise<void>;

function plain(sql: string): PostgresStatement {
  return { sql, parameters: [] };
}

/**
 * The session's stand-in for Postgres, started on first use. The database itself cannot be rewound, so what jobs read
 * from it goes into logs that only grow, stamped with the clock: a replay finds each change at the time it first came.
 */
export class SessionDatabase {
  private started: Promise<TextPostgres> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private tasks = 0;
  private lastChange = -Infinity;
  private readonly followers = new Set<Follower>();

  constructor(
    private readonly now: () => number,
    private readonly wake: () => void,
  ) {}

  get isBusy(): boolean {
    return this.tasks > 0;
  }

  /** Runs the statements of a Postgres cell. */
  async run(script: string, onProgress?: (text: string) => void): Promise<PostgresResult[]> {
    if (!this.started) onProgress?.("Starting Postgres, which takes a few seconds the first time");
    return cellResults(await this.change((database) => database.run(script)));
  }

  client(link: Link): PostgresClient {
    const own: Follower[] = [];
    const follow = (follower: Follower): void => {
      own.push(follower);
      this.followers.add(follower);
    };
    const query = async (statement: PostgresStatement): Promise<readonly TextRow[]> =>
      (await this.use((database) => database.query(statement))).rows;
    return {
      query,
      async scan(sql) {
        const rows = await query(plain(sql));
        return { peek: (position) => rows[position], ended: (position) => position >= rows.length };
      },
      watch: (sql) => this.use((database) => this.watch(database, sql, follow)),
      capture: (request) => this.use((database) => this.capture(database, request, follow, link)),
      write: (statements) =>
        this.change(async (database) => {
          await database.query(plain("BEGIN"));
          try {
            for (const statement of statements) await database.query(statement);
          } finally {
            // After an error, COMMIT rolls back.
            await database.query(plain("COMMIT"));
          }
        }),
      close: async () => own.forEach((follower) => this.followers.delete(follower)),
    };
  }

  async close(): Promise<void> {
    if (this.started) await this.use((database) => database.close());
    this.started = undefined;
  }

  /** There is one connection, so tasks take turns. */
  private use<T>(task: (database: TextPostgres) => Promise<T>): Promise<T> {
    const started = (this.started ??= TextPostgres.start());
    this.tasks++;
    const result = this.queue
      .then(async () => task(await started))
      .finally(() => {
        this.tasks--;
        this.wake();
      });
    this.queue = result.catch(() => {});
    return result;
  }

  private change<T>(task: (database: TextPostgres) => Promise<T>): Promise<T> {
    const time = (this.lastChange = Math.max(this.lastChange, this.now()));
    return this.use(async (database) => {
      try {
        return await task(database);
      } finally {
        const { rows } = await database.query(plain(TAKE_CHANGES));
        const changes = rows.map(([schema, name, op, names, before, after]) => ({
          op: op as PostgresChange["op"],
          table: { schema: schema as string, name: name as string },
          columns: JSON.parse(names as string) as string[],
          before: before === null ? undefined : parseRecord(before),
          after: after === null ? undefined : parseRecord(after),
          committed: time,
          due: time,
        }));
        for (const follower of this.followers) await follower(database, changes, time);
      }
    });
  }

  private async watch(
    database: TextPostgres,
    sql: string,
    follow: (follower: Follower) => void,
  ): Promise<() => readonly TextRow[]> {
    const versions = [{ from: -Infinity, rows: (await database.query(plain(sql))).rows }];
    follow(async (current, _, from) => {
      // A table that is dropped or loses a column has no rows to find until it is made again.
      const rows = await current.query(plain(sql)).then(
        (result) => result.rows,
        () => [],
      );
      if (JSON.stringify(rows) === JSON.stringify(versions[versions.length - 1].rows)) return;
      if (versions.push({ from, rows }) > KEPT_VERSIONS) versions.shift();
    });
    return () => (versions.findLast(({ from }) => from <= this.now()) ?? versions[0]).rows;
  }

  private async capture(
    database: TextPostgres,
    request: CaptureRequest,
    follow: (follower: Follower) => void,
    link: Link,
  ): Promise<Feed<PostgresChange>> {
    const log: PostgresChange[] = [];
    let dropped = 0;
    let reached = 0;
    for (const table of request.tables) {
      const name = qualifiedName(table);
      await database.query(
        plain(
          `CREATE OR REPLACE TRIGGER weir_changes AFTER INSERT OR UPDATE OR DELETE ON ${name} FOR EACH ROW EXECUTE FUNCTION weir.note_change()`,
        ),
      );
      if (!request.snapshot) continue;
      const { fields, rows } = await database.query(plain(`SELECT * FROM ${name}`));
      const columns = fields.map((field) => field.name);
      for (const after of rows) log.push({ op: "read", table, columns, after, committed: 0 });
    }
    const names = new Set(request.tables.map(qualifiedName));
    if (request.changes) {
      follow(async (current, changes) => {
        for (const name of names) {
          if ((await current.query({ sql: FOLLOWED_TABLE, parameters: [name] })).rows.length > 0) continue;
          link.fail(
            new SqlError(`The table ${name} was dropped while its changes were being read.`, {
              hint: "Run the query again.",
            }),
          );
        }
        for (const change of changes) if (names.has(qualifiedName(change.table))) log.push(change);
        if (reached - dropped > 2 * KEPT_CHANGES) dropped += log.splice(0, KEPT_CHANGES).length;
      });
    }
    return {
      peek(position) {
        if (position < dropped)
          throw new SqlError(`Only the last ${KEPT_CHANGES} changes in Postgres can be played again.`);
        reached = position;
        return log[position - dropped];
      },
      ended: (position) => !request.changes && position >= log.length,
    };
  }
}
