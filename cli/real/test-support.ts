// The servers that servers/test has started, and ways to watch the command work on them.
import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { expect } from "vitest";
import { folderWith, startWeir, type Ended } from "../test-support";

const { WEIR_KAFKA_PORT, WEIR_POSTGRES_PORT, WEIR_SERVER_DATA } = process.env;
if (!WEIR_KAFKA_PORT || !WEIR_POSTGRES_PORT || !WEIR_SERVER_DATA) throw new Error("Run these with npm run test:real.");

export const ROOT = join(import.meta.dirname, "..", "..");
export const GATEWAY = "http://127.0.0.1:8083";
export const BROKER = `127.0.0.1:${WEIR_KAFKA_PORT}`;
export const SECURE_BROKER = `127.0.0.1:${Number(WEIR_KAFKA_PORT) + 2}`;
export const CERTIFICATE = join(WEIR_SERVER_DATA, `kafka-${WEIR_KAFKA_PORT}`, "certificate.pem");

export async function servers(action: string, name: string, env = {}): Promise<void> {
  await promisify(execFile)(join(ROOT, "servers", "servers"), [action, name], { env: { ...process.env, ...env } });
}

export function unique(stem: string): string {
  return `${stem}_${randomUUID().slice(0, 8)}`;
}

export function withOptions(options: Record<string, string | number>): string {
  return `WITH (${Object.entries(options).map(([key, value]) => `'${key}' = '${value}'`)})`;
}

export const BOUNDED = { "scan.bounded.mode": "latest-offset" };

export function kafka(topic: string, options = {}): string {
  const basics = { connector: "kafka", topic, "properties.bootstrap.servers": BROKER };
  return withOptions({ ...basics, "scan.startup.mode": "earliest-offset", format: "json", ...options });
}

export function jdbc(table: string, options = {}): string {
  const url = `jdbc:postgresql://127.0.0.1:${WEIR_POSTGRES_PORT}/postgres`;
  return withOptions({
    connector: "jdbc",
    url,
    "table-name": table,
    username: "postgres",
    password: "any",
    ...options,
  });
}

export function cdc(table: string, options = {}): string {
  const server = { hostname: "127.0.0.1", port: Number(WEIR_POSTGRES_PORT), username: "postgres", password: "any" };
  const names = { "database-name": "postgres", "schema-name": "public", "table-name": table };
  return withOptions({ connector: "postgres-cdc", ...server, ...names, ...options });
}

/** A table `numbers` of n = 1 to `last`. */
export function numbers(last: number, perSecond = 1_000_000): string {
  const field = { "fields.n.kind": "sequence", "fields.n.start": 1, "fields.n.end": last };
  return `CREATE TABLE numbers (n BIGINT) ${withOptions({ connector: "datagen", "rows-per-second": perSecond, "number-of-rows": last, ...field })};`;
}

export async function postgres(text: string): Promise<unknown[][]> {
  const client = new pg.Client({ host: "127.0.0.1", port: Number(WEIR_POSTGRES_PORT), user: "postgres" });
  await client.connect();
  try {
    return (await client.query({ text, rowMode: "array" })).rows;
  } finally {
    await client.end();
  }
}

/** The states of the cluster's jobs that have this name. */
export async function jobsNamed(name: string): Promise<string[]> {
  const { jobs }: { jobs: { name: string; state: string }[] } = await (
    await fetch("http://127.0.0.1:8081/jobs/overview")
  ).json();
  return jobs.filter((job) => job.name === name).map((job) => job.state);
}

/** `weir run` with CSV output, which can be read while it runs. */
export class Running {
  stdout = "";
  stderr = "";
  readonly ended: Promise<Ended>;
  readonly child;

  constructor(sql: string, flags: readonly string[] = [], env = {}, folder = folderWith()) {
    this.child = startWeir(folder, ["run", "-o", "csv", ...flags], env);
    this.child.stdin.end(sql);
    this.child.stdout.setEncoding("utf8").on("data", (text) => (this.stdout += text));
    this.child.stderr.setEncoding("utf8").on("data", (text) => (this.stderr += text));
    this.ended = once(this.child, "close").then(([code]) => ({ code, stdout: this.stdout, stderr: this.stderr }));
  }

  /** The whole lines after the header. */
  get lines(): string[] {
    return this.stdout.split("\n").slice(1, -1);
  }

  /** Fails at once, with what it said, if the command ends first. */
  async until(condition: () => boolean | Promise<boolean>): Promise<void> {
    await expect.poll(async () => this.child.exitCode !== null || condition()).toBe(true);
    expect(await condition(), this.stderr).toBe(true);
  }

  interrupt(): Promise<Ended> {
    this.child.kill("SIGINT");
    return this.ended;
  }
}

/** The lines that a script prints with --final, headers included. It must succeed. */
export async function finalLines(sql: string, flags: readonly string[] = [], env = {}): Promise<string[]> {
  const { code, stdout, stderr } = await new Running(sql, ["--final", ...flags], env).ended;
  expect(code, stderr).toBe(0);
  return stdout.split("\n").slice(0, -1);
}
