import type pg from "pg";
import { PgoutputPlugin, type Pgoutput } from "pg-logical-replication";
import type { CaptureRequest, Link, PostgresChange, TextRow } from "../../../engine/connectors/host";
import { SqlError } from "../../../engine/sql/error";
import type { Inbox } from "../../inbox";

const WAL_DATA = "w".charCodeAt(0);
const WAL_HEADER = 25;
const KEEPALIVE = "k".charCodeAt(0);
const POSTGRES_EPOCH = Date.UTC(2000, 0, 1);
const STATUS_INTERVAL = 1000;

type RowMessage = Pgoutput.MessageInsert | Pgoutput.MessageUpdate | Pgoutput.MessageDelete;

export function parseLsn(text: string): bigint {
  const [high, low] = text.split("/").map((half) => BigInt(`0x${half}`));
  return (high << 32n) | low;
}

function lsnText(lsn: bigint): string {
  return `${(lsn >> 32n).toString(16)}/${(lsn & 0xffffffffn).toString(16)}`;
}

/** Tells the server that all before `lsn` is received, written and applied, so that it may free that log. */
function statusUpdate(lsn: bigint): Buffer {
  const message = Buffer.alloc(34);
  message.write("r");
  for (const at of [1, 9, 17]) message.writeBigUInt64BE(lsn, at);
  message.writeBigInt64BE(BigInt(Date.now() - POSTGRES_EPOCH) * 1000n, 25);
  return message;
}

/**
 * Follows a slot. Postgres sends whole transactions in commit order, so a place in the stream is the end of the last
 * whole one and a count of changes after it. A new connection goes on from exactly there.
 */
export class Replication {
  private taken = 0;
  private toSkip = 0;
  /** The commit time of the transaction that is arriving. */
  private committed: number | undefined;
  private readonly columnNames = new WeakMap<Pgoutput.MessageRelation, readonly string[]>();

  constructor(
    private readonly name: string,
    private position: bigint,
    private readonly request: CaptureRequest,
    private readonly inbox: Inbox<PostgresChange>,
    private readonly link: Link,
  ) {}

  /** Ends only by failing. */
  follow(client: pg.Client, stopped: AbortSignal, onStart: () => void): Promise<never> {
    const connection = client.connection as pg.Connection & { sendCopyFromChunk(chunk: Buffer): void };
    const plugin = new PgoutputPlugin({ protoVersion: 1, publicationNames: [this.name] });
    let reported = 0;
    this.toSkip = this.taken;
    this.committed = undefined;

    const receive = (chunk: Buffer): void => {
      if (chunk[0] === WAL_DATA) this.take(plugin.parse(chunk.subarray(WAL_HEADER)));
      const isKeepalive = chunk[0] === KEEPALIVE;
      if (isKeepalive && this.committed === undefined && this.taken === 0) this.advance(chunk.readBigUInt64BE(1));
      if (isKeepalive || performance.now() - reported > STATUS_INTERVAL) {
        connection.sendCopyFromChunk(statusUpdate(this.position));
        reported = performance.now();
      }
      if (!this.inbox.isFull || connection.stream.isPaused()) return;
      connection.stream.pause();
      void this.inbox.room(stopped).then(() => connection.stream.resume());
    };

    return new Promise((_, reject) => {
      const onData = ({ chunk }: { chunk: Buffer }): void => {
        try {
          receive(chunk);
        } catch (error) {
          end(error);
        }
      };
      const end = (error: unknown): void => {
        connection.off("copyData", onData);
        reject(error);
      };
      connection.on("copyData", onData).once("replicationStart", onStart);
      const options = `proto_version '1', publication_names '${this.name}'`;
      client
        .query(`START_REPLICATION SLOT "${this.name}" LOGICAL ${lsnText(this.position)} (${options})`)
        .then(() => end(new Error("Connection terminated")), end);
    });
  }

  private advance(lsn: bigint): void {
    if (lsn > this.position) this.position = lsn;
  }

  private take(message: Pgoutput.Message): void {
    switch (message.tag) {
      case "relation":
        for (const column of message.columns) column.parser = String;
        this.columnNames.set(
          message,
          message.columns.map(({ name }) => name),
        );
        return;
      case "begin":
        this.committed = Number(BigInt(message.commitTime.toString()) / 1000n);
        return;
      case "commit":
        this.advance(parseLsn(message.commitEndLsn ?? "0/0"));
        this.committed = undefined;
        this.taken = 0;
        return;
      case "truncate":
        return this.link.warn({
          message: `${message.relations.map(({ name }) => name).join(", ")} was truncated. As on Flink, that retracts no rows.`,
        });
      case "insert":
      case "update":
      case "delete":
        if (this.toSkip > 0) return void this.toSkip--;
        this.inbox.add([this.changeOf(message)]);
        this.taken++;
    }
  }

  private changeOf(message: RowMessage): PostgresChange {
    const { relation, tag } = message;
    const table = { schema: relation.schema, name: relation.name };
    const columns = this.columnNames.get(relation) ?? [];
    const old = tag === "insert" ? null : (message.old ?? (this.request.oldRows ? null : message.key));
    const after: (string | null | undefined)[] | undefined =
      tag === "delete" ? undefined : columns.map((name) => message.new[name]);
    if (after?.includes(undefined)) {
      throw new SqlError(
        `Postgres left the long value of ${columns[after.indexOf(undefined)]} out of an update of ${table.name}.`,
        {
          hint: `Run ALTER TABLE ${table.name} REPLICA IDENTITY FULL.`,
        },
      );
    }
    const before = old ? columns.map((name) => old[name] ?? null) : undefined;
    return { op: tag, table, columns, before, after: after as TextRow | undefined, committed: this.committed ?? 0 };
  }
}
