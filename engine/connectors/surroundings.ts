import type { StateCell, StateStore } from "../runtime/state/store";
import { SessionFiles } from "./filesystem/session-files";
import type { FileSystem, Host } from "./host";

/** What a connector reaches the outside through: each part is the host's, or else the session's stand-in for it. */
export class Surroundings {
  readonly files: SessionFiles;
  private readonly writers: StateCell<number>;

  constructor(
    readonly host: Host,
    state: StateStore,
    now: () => number,
  ) {
    this.files = new SessionFiles(state, now);
    this.writers = state.cell(0);
  }

  /** The session's own files come before those of the host. */
  filesAt(path: string): FileSystem {
    return this.host.files && !this.files.list(path) ? this.host.files : this.files;
  }

  /** Keeps the files of two writers apart. */
  nextWriterNumber(): number {
    return this.writers.value++;
  }
}
