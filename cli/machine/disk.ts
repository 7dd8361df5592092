import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { FileEntry, FileSystem, OpenFile } from "../../engine/connectors/host";
import { SqlError } from "../../engine/sql/error";
import { reasonOf } from "../failure";
import type { Secrets } from "../secrets";

export interface DiskOptions {
  /** Refuses every path that leads out of the first folder, by `..` or by a link. */
  readonly confined?: boolean;
  readonly secrets?: Secrets;
}

/** The real disk, for `filesystem` tables. */
export class Disk implements FileSystem {
  /** A relative path is taken from the first of these folders that has it, or else from the first. */
  constructor(
    private readonly folders: readonly string[],
    private readonly options: DiskOptions = {},
  ) {}

  resolve(path: string): string {
    const given = this.options.secrets?.resolve(path) ?? path;
    const [, scheme, rest = given] = /^([a-z][a-z\d+.-]+):(?:\/\/)?(.*)$/is.exec(given) ?? [];
    if (scheme !== undefined && scheme.toLowerCase() !== "file") {
      throw new SqlError(`Weir reads and writes the local disk only, and ${path} is not on it.`, {
        hint: "Use a local path, or run the script on a cluster.",
      });
    }
    const candidates = this.folders.map((folder) => resolve(folder, rest));
    return this.permitted(candidates.find((candidate) => fs.existsSync(candidate)) ?? candidates[0], path);
  }

  list(path: string): FileEntry[] | undefined {
    return this.attempt("read", path, (full) => (fs.existsSync(full) ? this.filesAt(full, []) : undefined));
  }

  /** A small file, such as a certificate. */
  readWhole(path: string): Buffer {
    return this.attempt("read", path, (full) => fs.readFileSync(full));
  }

  open(path: string): OpenFile {
    const handle = this.attempt("read", path, (full) => fs.openSync(full, "r"));
    return {
      read: (offset, length, room) => this.explaining("read", path, () => readPart(handle, offset, length, room)),
      close: () => fs.closeSync(handle),
    };
  }

  append(path: string, bytes: Uint8Array): void {
    this.attempt("write", path, (full) => {
      fs.mkdirSync(dirname(full), { recursive: true });
      fs.appendFileSync(full, bytes);
    });
  }

  makeFolder(path: string): void {
    this.attempt("make the folder", path, (full) => fs.mkdirSync(full, { recursive: true }));
  }

  rename(from: string, to: string): void {
    this.attempt("write", to, (full) => fs.renameSync(this.resolve(from), full));
  }

  remove(path: string): void {
    this.attempt("remove", path, (full) => fs.rmSync(full, { force: true }));
  }

  /** Takes a path that `resolve` or `list` has given as it is: the name of a file may look like a reference. */
  private attempt<T>(doing: string, path: string, operation: (full: string) => T): T {
    const full =
      isAbsolute(path) && fs.existsSync(dirname(path)) ? this.permitted(resolve(path), path) : this.resolve(path);
    return this.explaining(doing, path, () => operation(full));
  }

  private explaining<T>(doing: string, path: string, operation: () => T): T {
    try {
      return operation();
    } catch (error) {
      if (error instanceof SqlError) throw error;
      const message = `Cannot ${doing} ${path}: ${reasonOf(error)}.`;
      throw new SqlError(this.options.secrets?.hide(message) ?? message);
    }
  }

  private permitted(full: string, written: string): string {
    if (!this.options.confined) return full;
    const real = realPath(full);
    const way = real === undefined ? ".." : relative(fs.realpathSync(this.folders[0]), real);
    if (way.split(sep)[0] !== ".." && !isAbsolute(way)) return full;
    const message = `${written} is outside the folder that weir serve was given.`;
    throw new SqlError(this.options.secrets?.hide(message) ?? message, {
      hint: `Only paths under ${resolve(this.folders[0])} can be used, and links must stay inside it.`,
    });
  }

  /** `above` holds the real paths of the folders on the way here, so that a link to one of them is not followed. */
  private filesAt(path: string, above: readonly string[]): FileEntry[] {
    const stats = fs.statSync(this.permitted(path, path), { throwIfNoEntry: false });
    if (stats?.isFile()) return [{ path, size: stats.size, modified: Math.floor(stats.mtimeMs) }];
    if (!stats?.isDirectory()) return [];
    const real = fs.realpathSync(path);
    if (above.includes(real)) return [];
    return fs
      .readdirSync(path)
      .sort()
      .flatMap((name) => this.filesAt(join(path, name), [...above, real]));
  }
}

/** Fewer than `length` bytes come only at the end of the file. */
export function readPart(handle: number, offset: number, length: number, room?: Uint8Array): Uint8Array {
  const bytes = room ?? Buffer.allocUnsafeSlow(length);
  let filled = 0;
  for (let got = 1; got > 0 && filled < length; filled += got)
    got = fs.readSync(handle, bytes, filled, length - filled, offset + filled);
  return new Uint8Array(bytes.buffer, bytes.byteOffset, filled);
}

/** Where a path leads, whether or not its last parts exist. Undefined through a broken link, which a write would follow. */
function realPath(path: string): string | undefined {
  if (fs.existsSync(path)) return fs.realpathSync(path);
  if (dirname(path) === path) return undefined;
  const parent = realPath(dirname(path));
  return parent === undefined || isLink(path) ? undefined : join(parent, basename(path));
}

function isLink(path: string): boolean {
  try {
    return fs.lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}
