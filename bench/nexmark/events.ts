import { existsSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { onWeir } from "../engine/weir";
import { CACHE } from "../report";
import type { TableName } from "./queries";
import { generatingScript } from "./tables";

/** The folder with the CSV files of this many events. They are made once. */
export async function eventFolder(events: number): Promise<string> {
  const folder = join(CACHE, `events-${events}`);
  if (existsSync(folder)) return folder;
  console.error(`Writing ${events} events to ${folder}`);
  const unfinished = `${folder}.unfinished`;
  rmSync(unfinished, { recursive: true, force: true });
  await onWeir("time", generatingScript(events, unfinished));
  renameSync(unfinished, folder);
  return folder;
}

/** The folder that a notebook's copies of the tables are in. */
export const NOTEBOOK_FOLDER = "events";

/** For each table, its name as a notebook's file and its path on disk. */
export function notebookFiles(tables: readonly TableName[], folder: string): Record<string, string> {
  const pathOf = (table: string): string => join(folder, table, readdirSync(join(folder, table))[0]);
  return Object.fromEntries(tables.map((table) => [`${NOTEBOOK_FOLDER}/${table}`, pathOf(table)]));
}
