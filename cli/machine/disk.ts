import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { FileEntry, FileSystem, OpenFile } from "../../engine/connectors/host";
import { SqlError } from "../../engine/sql/error";
import { reasonOf } from "../failure";

/** The real disk, for `filesystem` tables. */
export class Disk implements FileSystem {
  /** A relative path is taken from the first of these folders that has it, or else from the first. */
  constructor(private readonly folders: readonly string[]) {}

  resolve(path: string): string {
    const [, scheme, rest = path] = /^([a-z][a-z\d+.-]+):(?:\/\/)?(.*)$/is.exec(path) ?? [];
    if (scheme !== undefined && scheme.toLowerCase() !== "file") {
      throw new SqlError(`Weir reads and writes the local disk only, and ${path} is not on it.`, {
        hint: "Use a local path, or run the script on a cluster.",
      });
    }
    const candidates = this.folders.map((folder) => resolve(folder, rest));
    return candidates.find((candidate) => fs.existsSync(candidate)) ?? candidates[0];
  }

  list(path: string): FileEntry[] | undefined {
    return this.attempt("read", path, (full) => (fs.existsSync(full) ? filesAt(full) : undefined));
  }

  open(path: string): OpenFile {
    const handle = this.attempt("read", path, (full) => fs.openSync(full, "r"));
    return {
      read: (offset, length) =>
        this.attempt("read", path, () => {
          const bytes = Buffer.allocUnsafeSlow(length);
          let filled = 0;
          for (let got = 1; got > 0 && filled < length; filled += got)
            got = fs.readSync(handle, bytes, filled, length - filled, offset + filled);
          return new Uint8Array(bytes.buffer, 0, filled);
        }),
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

  private attempt<T>(doing: string, path: string, operation: (full: string) => T): T {
    const full = this.resolve(path);
    try {
      return operation(full);
    } catch (error) {
      throw new SqlError(`Cannot ${doing} ${path}: ${reasonOf(error)}.`, { cause: error });
    }
  }
}

function filesAt(path: string): FileEntry[] {
  const stats = fs.statSync(path);
  if (!stats.isDirectory()) return [{ path, size: stats.size, modified: Math.floor(stats.mtimeMs) }];
  return fs
    .readdirSync(path)
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}
