import type { ConnectionOptions } from "node:tls";
import pg from "pg";
import type { PostgresAddress, TextRow } from "../../../engine/connectors/host";
import { SqlError } from "../../../engine/sql/error";
import { deepestMessage, networkReason } from "../../network";
import type { Secrets } from "../../secrets";
import type { Disk } from "../disk";
import type { Fault } from "../lifeline";

const CONNECTION_TIMEOUT = 5000;
const TEXT_FORMS = "SET DateStyle = ISO; SET bytea_output = hex; SET TimeZone = UTC; SET extra_float_digits = 3";

/** Broken connections, shutdowns and a server that is starting; then too many connections, deadlocks, a slot in use. */
const LOST = /^(08|57P0[123])/;
const BUSY = /^(53300|40001|40P01|55006)/;

export function faultOf(error: unknown): Fault {
  const reason = deepestMessage(error);
  if (error instanceof pg.DatabaseError) {
    const { code = "", detail } = error;
    const kind = LOST.test(code) ? "lost" : BUSY.test(code) ? "busy" : "refused";
    return { kind, reason: detail ? `${reason} (${detail.replace(/\.$/, "")})` : reason };
  }
  const network = networkReason(error);
  if (network !== undefined) return { kind: "lost", reason: network };
  if (/timeout/i.test(reason)) return { kind: "lost", reason: "it did not answer in time" };
  // pg gives these no code.
  return /terminated|not queryable/.test(reason)
    ? { kind: "lost", reason: "the connection was closed" }
    : { kind: "refused", reason };
}

export interface Target {
  readonly config: pg.ClientConfig;
  /** As JDBC does by default: TLS if the server has it, and plain text otherwise. */
  readonly prefersTls: boolean;
}

function tlsOf(mode: string, parameters: URLSearchParams, disk: Disk): ConnectionOptions | false {
  if (mode === "disable" || mode === "allow") return false;
  if (!["prefer", "require", "verify-ca", "verify-full"].includes(mode))
    throw new SqlError("sslmode must be disable, allow, prefer, require, verify-ca or verify-full.");
  const [ca, cert, key] = ["sslrootcert", "sslcert", "sslkey"]
    .map((name) => parameters.get(name))
    .map((path) => (path === null ? undefined : disk.readWhole(path)));
  return {
    ca,
    cert,
    key,
    rejectUnauthorized: mode.startsWith("verify"),
    ...(mode === "verify-ca" && { checkServerIdentity: () => undefined }),
  };
}

/** Reads a JDBC URL. Its messages quote nothing, since any part may be a secret. */
export function targetOf(address: PostgresAddress, secrets: Secrets, disk: Disk): Target {
  const text = secrets.resolve(address.url).replace(/^jdbc:/, "");
  if (!text.startsWith("postgresql://") || !URL.canParse(text))
    throw new SqlError("The address of the database must look like jdbc:postgresql://host:5432/name.");
  const { hostname, port, pathname, searchParams: parameters } = new URL(text);
  const login = (written: string | undefined, name: string): string | undefined =>
    written === undefined ? (parameters.get(name) ?? undefined) : secrets.resolve(written);
  const mode =
    parameters.get("sslmode") ?? (["", "true"].includes(parameters.get("ssl") ?? "false") ? "verify-full" : "prefer");
  const password = login(address.password, "password") ?? "";
  const schema = parameters.get("currentSchema");
  return {
    prefersTls: mode === "prefer",
    config: {
      host: hostname.replace(/^\[|\]$/g, "") || "localhost",
      port: Number(port || 5432),
      database: pathname
        .slice(1)
        .replace(/(%[\da-f]{2})+/gi, (bytes) => Buffer.from(bytes.replaceAll("%", ""), "hex").toString()),
      user: login(address.user, "user"),
      // A function keeps pg from sending PGPASSWORD, or a line of .pgpass, to whatever server a notebook names.
      password: () => password,
      ssl: tlsOf(mode, parameters, disk),
      options: schema === null ? undefined : `-c search_path=${schema.replace(/[\s\\]/g, "\\$&")}`,
      application_name: "weir",
      connectionTimeoutMillis: CONNECTION_TIMEOUT,
      keepAlive: true,
      keepAliveInitialDelayMillis: 30_000,
      types: { getTypeParser: () => String } as pg.CustomTypesConfig,
    },
  };
}

/** A connection on which every value is text. */
export async function connect({ config, prefersTls }: Target, extra: object = {}): Promise<pg.Client> {
  const client = new pg.Client({ ...config, ...extra });
  // An error on an idle connection shows in the next query.
  client.on("error", () => undefined);
  try {
    await client.connect();
    await client.query(TEXT_FORMS);
    return client;
  } catch (error) {
    hangUp(client);
    if (!prefersTls || !/does not support SSL/.test(deepestMessage(error))) throw error;
    return connect({ config: { ...config, ssl: false }, prefersTls: false }, extra);
  }
}

/** Does not wait for a server that may be gone. */
export function hangUp(client: pg.Client): void {
  client.end().catch(() => undefined);
  client.connection.stream.destroy();
}

/** Runs a task on a connection of its own, which is cut when the task ends or `signal` is aborted. */
export async function withConnection<T>(
  opening: Promise<pg.Client>,
  signal: AbortSignal,
  task: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = await opening;
  const cut = (): void => hangUp(client);
  signal.addEventListener("abort", cut);
  try {
    signal.throwIfAborted();
    return await task(client);
  } finally {
    signal.removeEventListener("abort", cut);
    cut();
  }
}

export async function rowsOf(client: pg.Client, text: string, parameters: TextRow = []): Promise<TextRow[]> {
  return (await client.query({ text, values: [...parameters], rowMode: "array" })).rows;
}
