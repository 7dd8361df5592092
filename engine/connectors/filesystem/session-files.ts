import { concatenated, type SizedSource, sourceOf } from "../../formats/sources";
import type { StateCell, StateStore } from "../../runtime/state/store";
import { SqlError } from "../../sql/error";
import { encodeUtf8 } from "../../types/bytes";
import type { FileEntry, FileSystem, OpenFile } from "../host";

/** What jobs may write to a session's files in all. */
export const MOST_WRITTEN_BYTES = 256 * 2 ** 20;

/** Frozen, so snapshots share it: appending makes a new version that points at the one before. */
interface StoredFile {
  readonly before: StoredFile | undefined;
  readonly bytes: SizedSource;
  readonly size: number;
  readonly modified: number;
  /** Whether a job made the file, rather than the user. */
  readonly written: boolean;
}

interface Contents {
  readonly files: Map<string, StoredFile>;
  readonly folders: Set<string>;
  writtenBytes: number;
}

export interface SessionFile {
  readonly name: string;
  readonly bytes: number;
  readonly written: boolean;
}

function contentOf(file: StoredFile): SizedSource {
  const pieces: SizedSource[] = [];
  for (let version: StoredFile | undefined = file; version; version = version.before) pieces.push(version.bytes);
  return concatenated(pieces.reverse());
}

/** The files of a session: those that the user gave it, and those that its jobs write. */
export class SessionFiles implements FileSystem {
  private readonly cell: StateCell<Contents>;

  constructor(
    state: StateStore,
    private readonly now: () => number,
  ) {
    this.cell = state.cell<Contents>({ files: new Map(), folders: new Set(), writtenBytes: 0 });
  }

  /** Adds or replaces a file of the user's. */
  set(name: string, content: string | Uint8Array | SizedSource): void {
    const bytes = sourceOf(typeof content === "string" ? encodeUtf8(content) : content);
    this.remove(name);
    this.store(name, { before: undefined, bytes, size: bytes.size, modified: this.now(), written: false });
  }

  /** The whole file, or its first `most` bytes. */
  read(name: string, most = Infinity): Uint8Array | undefined {
    const file = this.cell.value.files.get(this.resolve(name));
    return file && contentOf(file).read(0, most);
  }

  /** Every file, named as a table's `path` would name it. */
  all(): SessionFile[] {
    return Array.from(this.cell.value.files, ([path, { size, written }]) => ({
      name: path.slice(1),
      bytes: size,
      written,
    }));
  }

  /** A URL loses its scheme, so `s3://bucket/in` is the folder `bucket/in`. */
  resolve(path: string): string {
    const parts: string[] = [];
    for (const part of path.replace(/^[a-z][a-z\d+.-]+:\//i, "").split("/")) {
      if (part === "..") parts.pop();
      else if (part !== "" && part !== ".") parts.push(part);
    }
    return `/${parts.join("/")}`;
  }

  list(path: string): FileEntry[] | undefined {
    const { files, folders } = this.cell.value;
    const root = this.resolve(path);
    const folder = root === "/" ? root : `${root}/`;
    const found: FileEntry[] = [];
    for (const [name, { size, modified }] of files) {
      if (name === root || name.startsWith(folder)) found.push({ path: name, size, modified });
    }
    return found.length > 0 || [...folders].some((name) => `${name}/`.startsWith(folder)) ? found : undefined;
  }

  open(path: string): OpenFile {
    const file = this.cell.value.files.get(this.resolve(path));
    if (!file) throw new SqlError(`The file ${path} was removed while it was being read.`);
    return { read: contentOf(file).read, close() {} };
  }

  append(path: string, bytes: Uint8Array): void {
    const contents = this.cell.value;
    if (contents.writtenBytes + bytes.length > MOST_WRITTEN_BYTES) {
      throw new SqlError(
        `Jobs have written ${MOST_WRITTEN_BYTES / 2 ** 20} MB of files, which is all a session holds.`,
        {
          hint: "Write less, or run the script with `weir run`, which writes to the disk.",
        },
      );
    }
    contents.writtenBytes += bytes.length;
    const before = contents.files.get(this.resolve(path));
    this.store(path, {
      before,
      bytes: sourceOf(bytes),
      size: (before?.size ?? 0) + bytes.length,
      modified: this.now(),
      written: true,
    });
  }

  makeFolder(path: string): void {
    this.cell.value.folders.add(this.resolve(path));
  }

  rename(from: string, to: string): void {
    const { files } = this.cell.value;
    const file = files.get(this.resolve(from));
    if (!file) return;
    files.delete(this.resolve(from));
    this.store(to, file);
  }

  remove(name: string): void {
    const contents = this.cell.value;
    const file = contents.files.get(this.resolve(name));
    if (file?.written) contents.writtenBytes -= file.size;
    contents.files.delete(this.resolve(name));
  }

  private store(path: string, file: StoredFile): void {
    this.cell.value.files.set(this.resolve(path), Object.freeze(file));
  }
}
