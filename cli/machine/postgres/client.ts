import type pg from "pg";
import type {
  CaptureRequest,
  Feed,
  Link,
  PostgresAddress,
  PostgresChange,
  PostgresClient,
  PostgresStatement,
  TextRow,
} from "../../../engine/connectors/host";
import { qualifiedName } from "../../../engine/connectors/postgres/sql";
import { SqlError } from "../../../engine/sql/error";
import { Inbox } from "../../inbox";
import { pause } from "../../network";
import { publicAddress } from "../../secrets";
import type { Disk } from "../disk";
import { Lifeline, type Surrounding } from "../lifeline";
import { connect, faultOf, hangUp, rowsOf, targetOf, withConnection, type Target } from "./connection";
import { parseLsn, Replication } from "./replication";
import { pagesOf, ResumableRead } from "./scan";
import { dropAbandoned, dropSlot, publish, release, slotName } from "./slots";

const SHORTEST_REFRESH = 100;
const BEGIN_SNAPSHOT = "BEGIN READ ONLY ISOLATION LEVEL REPEATABLE READ";
const FOR_REPLICATION = { replication: "database" };

export async function connectPostgres(
  address: PostgresAddress,
  disk: Disk,
  link: Link,
  surrounding: Surrounding,
): Promise<PostgresClient> {
  const target = targetOf(address, surrounding.secrets, disk);
  const server = `Postgres at ${publicAddress(address.url).replace("jdbc:postgresql://", "")}`;
  const lifeline = new Lifeline(server, faultOf, link, surrounding);
  return new Database(target, await lifeline.first(() => connect(target)), lifeline, link);
}

class Database implements PostgresClient {
  private readonly stop = new AbortController();
  private readonly readers: Promise<void>[] = [];
  private readonly slots: string[] = [];

  constructor(
    private readonly target: Target,
    private connection: pg.Client | undefined,
    private readonly lifeline: Lifeline,
    private readonly link: Link,
  ) {}

  query({ sql, parameters }: PostgresStatement): Promise<readonly TextRow[]> {
    return this.request((client) => rowsOf(client, sql, parameters));
  }

  async scan(sql: string): Promise<Feed<TextRow>> {
    const inbox = this.inbox<TextRow>();
    const read = new ResumableRead();
    this.inBackground(() =>
      withConnection(connect(this.target), this.stop.signal, async (client) => {
        await client.query(BEGIN_SNAPSHOT);
        this.lifeline.recovered();
        read.restart();
        for await (const { rows } of pagesOf(client, sql)) await this.deliver(inbox, read.fresh(rows));
        read.finish();
        inbox.end();
      }),
    );
    return inbox;
  }

  async watch(sql: string, interval: number): Promise<() => readonly TextRow[]> {
    const { signal } = this.stop;
    let latest = await this.query({ sql, parameters: [] });
    this.inBackground(() =>
      withConnection(connect(this.target), signal, async (client) => {
        while (!signal.aborted) {
          await pause(Math.max(interval, SHORTEST_REFRESH), signal);
          const rows = await rowsOf(client, sql);
          this.lifeline.recovered();
          if (JSON.stringify(rows) !== JSON.stringify(latest)) latest = rows;
        }
      }),
    );
    return () => latest;
  }

  /** Resolves once the slot exists, so that every change from then on is read. */
  async capture(request: CaptureRequest): Promise<Feed<PostgresChange>> {
    const { signal } = this.stop;
    const inbox = this.inbox<PostgresChange>();
    const slot = request.changes ? await this.prepareSlot(request) : undefined;
    const read = new ResumableRead();
    let replication: Replication | undefined;

    // The slot is made in the snapshot's own transaction: its changes start exactly where the snapshot ends.
    const begin = async (client: pg.Client, onReady: () => void): Promise<Replication | undefined> => {
      if (slot) await this.use((other) => dropSlot(other, slot));
      await client.query(BEGIN_SNAPSHOT);
      const made = slot && (await rowsOf(client, `CREATE_REPLICATION_SLOT "${slot}" LOGICAL pgoutput USE_SNAPSHOT`));
      if (request.snapshot) onReady();
      this.lifeline.recovered();
      read.restart();
      for (const table of request.snapshot ? request.tables : []) {
        for await (const { columns, rows } of pagesOf(client, `SELECT * FROM ${qualifiedName(table)}`)) {
          await this.deliver(
            inbox,
            read.fresh(rows).map((after) => ({ op: "read", table, columns, after, committed: 0 })),
          );
        }
      }
      read.finish();
      await client.query("COMMIT");
      return made ? new Replication(slot, parseLsn(made[0][1] ?? ""), request, inbox, this.link) : undefined;
    };

    await new Promise<void>((resolve, reject) => {
      const task = (): Promise<void> =>
        withConnection(connect(this.target, slot ? FOR_REPLICATION : {}), signal, async (client) => {
          replication ??= await begin(client, resolve);
          resolve();
          if (replication) await replication.follow(client, signal, () => this.lifeline.recovered());
          else inbox.end();
        });
      this.inBackground(task, reject);
    });
    return inbox;
  }

  async write(statements: readonly PostgresStatement[]): Promise<void> {
    // If the connection is lost during a COMMIT, the server is asked whether it took effect.
    let inDoubt: string | null = null;
    await this.request(async (client) => {
      const status = inDoubt === null ? "aborted" : (await rowsOf(client, "SELECT txid_status($1)", [inDoubt]))[0][0];
      if (status === "committed") return;
      if (status === "in progress") throw new Error("Connection terminated");
      inDoubt = null;
      await client.query("BEGIN");
      const [[id]] = await rowsOf(client, "SELECT txid_current()");
      for (const { sql, parameters } of statements) await rowsOf(client, sql, parameters);
      inDoubt = id;
      await client.query("COMMIT");
    });
  }

  async close(): Promise<void> {
    this.stop.abort();
    await Promise.all(this.readers);
    try {
      for (const slot of this.slots.splice(0)) {
        await this.request((client) => release(client, slot)).catch((error: Error) => {
          throw new SqlError(`The replication slot ${slot} may be left behind. ${error.message}`, {
            hint: `It keeps Postgres from freeing its log. Run SELECT pg_drop_replication_slot('${slot}'); DROP PUBLICATION "${slot}";`,
          });
        });
      }
    } finally {
      if (this.connection) hangUp(this.connection);
      this.connection = undefined;
    }
  }

  private async prepareSlot({ slot: prefix, tables }: CaptureRequest): Promise<string> {
    const slot = slotName(prefix);
    await this.request(dropAbandoned);
    await this.request((client) => publish(client, slot, tables));
    this.slots.push(slot);
    return slot;
  }

  private inbox<T>(): Inbox<T> {
    return new Inbox(this.link.wake, () => this.lifeline.trouble);
  }

  private async deliver<T>(inbox: Inbox<T>, items: readonly T[]): Promise<void> {
    inbox.add(items);
    await inbox.room(this.stop.signal);
  }

  private inBackground(task: () => Promise<void>, onFailure?: (error: unknown) => void): void {
    const reading = this.lifeline.keepReading(this.stop.signal, task).catch((error: unknown) => {
      onFailure?.(error);
      this.link.fail(error);
    });
    this.readers.push(reading);
  }

  private request<T>(task: (client: pg.Client) => Promise<T>): Promise<T> {
    return this.lifeline.request(() => this.use(task));
  }

  /** After any failure the connection is dropped, and with it any transaction that was open. */
  private async use<T>(task: (client: pg.Client) => Promise<T>): Promise<T> {
    const client = (this.connection ??= await connect(this.target));
    try {
      return await task(client);
    } catch (error) {
      this.connection = undefined;
      hangUp(client);
      throw error;
    }
  }
}
