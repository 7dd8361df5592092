import { wholeMatcher } from "../../formats/pattern";
import { nearest } from "../../sql/nearest";
import type { Row } from "../../types/value";
import { type ConnectorTable, OptionError } from "../connector";
import type { FileEntry, FileSystem } from "../host";
import { isHidden, type PartitionLayout } from "./partitions";

export interface TableFile extends FileEntry {
  /** The path as it would be written from the table's. */
  readonly shownAs: string;
  readonly partition: Row;
}

/** In order of name, with numbers by their value, so that part 10 comes after part 9. */
function sortKey(path: string): string {
  return path.replace(/\d+(?![\da-f-]{4})/g, (digits) => digits.padStart(12, "0"));
}

function missingPath({ options, surroundings }: ConnectorTable): OptionError {
  const path = options.text("path");
  const message = `There is no file or folder ${path}.`;
  if (/[*?]/.test(path)) {
    const hint = "A path has no wildcards. Give the folder, and choose its files with 'source.path.regex-pattern'.";
    return new OptionError(message, "path", hint);
  }
  const names = surroundings.files.all().map(({ name }) => name);
  const better = nearest(path, names) ?? names.find((name) => path.endsWith(`/${name}`));
  if (better !== undefined) return new OptionError(message, "path", `Did you mean '${better}'?`, { value: better });
  const hint = surroundings.host.files
    ? undefined
    : "Tables read the session's own files here: add one with this name.";
  return new OptionError(message, "path", hint);
}

/** The files that a table reads now, in the order in which it reads them. */
export function listTableFiles(
  table: ConnectorTable,
  system: FileSystem,
  layout: PartitionLayout,
  keepsPartition: ((values: Row) => boolean) | undefined,
): TableFile[] {
  const { options } = table;
  const path = options.text("path");
  const root = system.resolve(path).replace(/\/$/, "");
  const entries = system.list(path);
  if (!entries && layout.keys.length === 0) throw missingPath(table);
  const chosen = options.has("source.path.regex-pattern")
    ? wholeMatcher(options, "source.path.regex-pattern")
    : undefined;

  const files: (readonly [string, TableFile])[] = [];
  for (const entry of entries ?? []) {
    const below = entry.path.slice(root.length);
    const names = below === "" ? entry.path.split("/").slice(-1) : below.split("/");
    if (names.some(isHidden) || chosen?.(entry.path) === false) continue;
    const shownAs = path.replace(/\/+$/, "") + below;
    const partition = layout.valuesOf(below, shownAs);
    if (keepsPartition?.(partition) !== false)
      files.push([sortKey(below), Object.freeze({ ...entry, shownAs, partition })]);
  }
  return files.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, file]) => file);
}
