import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventFolder } from "../nexmark/events";
import { QUERIES } from "../nexmark/queries";
import { digestScript } from "../nexmark/tables";
import { sayRow, startTable } from "../report";
import { lastRowOnFlink, MINI_BATCH } from "./flink";
import type { BenchOptions } from "./options";
import { onWeir } from "./weir";

/** Flink's answer is kept beside the files that it is about. Mini-batch spares the gateway millions of changes. */
async function flinkDigest(script: readonly string[], folder: string): Promise<string> {
  const file = join(folder, `flink-${createHash("sha256").update(script.join()).digest("hex").slice(0, 16)}.txt`);
  if (!existsSync(file)) writeFileSync(file, await lastRowOnFlink(script, MINI_BATCH));
  return readFileSync(file, "utf8");
}

export async function checkSameResults({ queries = QUERIES, engines, events }: BenchOptions): Promise<void> {
  const folder = await eventFolder(events);
  const differing: string[] = [];
  startTable(`Final results of ${events} events: rows, and the sum of their hashes`, "Query", ...engines);
  for (const query of queries.filter(({ byWallClock }) => !byWallClock)) {
    const script = await digestScript(query, folder);
    const digests = await Promise.all(
      engines.map((engine) => (engine === "weir" ? onWeir("lastRow", script) : flinkDigest(script, folder))),
    );
    sayRow(query.name, ...digests);
    if (new Set(digests).size > 1) differing.push(query.name);
  }
  if (differing.length > 0) throw new Error(`The engines disagree on ${differing.join(", ")}.`);
}
