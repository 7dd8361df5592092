import { NO_BYTES } from "../../formats/bytes";
import type { FileEncoder } from "../../formats/format";
import type { IoContext, SinkWriter, WriteRequest } from "../../runtime/io";
import type { StateCell } from "../../runtime/state/store";
import { describeDuration } from "../../sql/duration";
import { mix, mixText } from "../../types/random";
import type { Row, RowKind } from "../../types/value";
import { CHECKPOINT_SETTING, checkpointInterval } from "../checkpoints";
import type { ConnectorTable } from "../connector";
import type { FileSystem } from "../host";
import type { CommitPolicy } from "./commit-policy";
import { isHidden, type PartitionLayout } from "./partitions";

const ASSUMED_CHECKPOINT_INTERVAL = 10_000;
const BUFFERED_BYTES = 1 << 16;

/** A file that is being written. */
interface OpenPart {
  readonly name: string;
  readonly created: number;
  readonly content: unknown;
  updated: number;
  rows: number;
  size: number;
  buffered: number;
}

interface Progress {
  /** By folder. */
  readonly open: Map<string, OpenPart>;
  /** Files that are complete, and become visible at the next checkpoint. */
  readonly finished: { readonly folder: string; readonly name: string }[];
  /** For each partition that is not yet committed: the watermark or clock time after which it is. */
  readonly uncommitted: Map<string, number>;
  parts: number;
  watermark: number;
  nextCheckpoint: number;
  nextRollCheck: number;
}

export interface FileSink {
  readonly table: ConnectorTable;
  readonly layout: PartitionLayout;
  readonly policy: CommitPolicy | undefined;
  readonly encoder: FileEncoder;
}

function inProgress(folder: string, name: string): string {
  return `${folder}/.${name}.inprogress`;
}

/** Shaped like the UUID that Flink puts in the names of a job's files, but it counts up, so files sort by age. */
function writerId(number: number, seed: number): string {
  const hex = (value: number): string => (value >>> 0).toString(16).padStart(8, "0");
  const digits = [number, mix(seed, 1), mix(seed, 2), mix(seed, 3)].map(hex).join("");
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** Writes as Flink does: a file is hidden while it grows, and shows at the first checkpoint after it is finished. */
export class FileWriter implements SinkWriter {
  private readonly progress: StateCell<Progress>;
  private readonly system: FileSystem;
  private readonly root: string;
  private readonly prefix: string;
  private readonly keyColumns: readonly number[];
  private readonly storedColumns: readonly number[];
  private readonly largest: number;
  private readonly checkpointInterval: number | undefined;

  constructor(
    private readonly sink: FileSink,
    private readonly request: WriteRequest,
    private readonly context: IoContext,
  ) {
    const { options, surroundings } = sink.table;
    const path = options.text("path");
    this.system = surroundings.filesAt(path);
    this.root = this.system.resolve(path).replace(/\/$/, "");
    const existing = this.system.list(path) ?? [];
    if (existing[0]?.path === this.root) {
      throw options.error(
        "path",
        `The table writes to ${path}, which is a file.`,
        "The path of a sink must be a folder.",
      );
    }
    let id: string;
    do id = writerId(surroundings.nextWriterNumber(), mixText(context.seed, this.root));
    while (existing.some((file) => file.path.includes(id.slice(0, 9))));
    this.prefix = `part-${id}-${request.batch ? "task-0-file" : "0"}-`;

    const columnOf = (field: { name: string }): number => request.columns.findIndex(({ name }) => name === field.name);
    this.keyColumns = sink.layout.keys.map(columnOf);
    this.storedColumns = sink.layout.stored.map(columnOf);
    this.largest = request.batch ? Infinity : options.size("sink.rolling-policy.file-size");
    this.checkpointInterval = checkpointInterval(context);
    this.progress = context.state.cell<Progress>({
      open: new Map(),
      finished: [],
      uncommitted: new Map(),
      parts: 0,
      watermark: -Infinity,
      nextCheckpoint: Infinity,
      nextRollCheck: Infinity,
    });
  }

  write(kind: RowKind, row: Row): void {
    const progress = this.progress.value;
    const { layout, policy, encoder } = this.sink;
    const now = this.context.now();
    const isPartitioned = this.keyColumns.length > 0;
    const names = isPartitioned ? layout.names(this.keyColumns.map((column) => row[column])) : undefined;
    const folder = names ? this.root + layout.folder(names) : this.root;
    if (names && policy && !progress.uncommitted.has(folder))
      progress.uncommitted.set(folder, policy.dueAfter(names, now));

    let part = progress.open.get(folder);
    if (part && (part.size > this.largest || part.rows === encoder.mostRows)) part = this.finishPart(folder, part);
    if (!part) {
      const name = this.prefix + progress.parts++;
      part = { name, created: now, content: encoder.start(), updated: now, rows: 0, size: 0, buffered: 0 };
      progress.open.set(folder, part);
      this.system.append(inProgress(folder, name), NO_BYTES);
    }
    const size = encoder.add(part.content, kind, isPartitioned ? this.storedColumns.map((column) => row[column]) : row);
    part.rows++;
    part.size += size;
    part.updated = now;
    if ((part.buffered += size) >= BUFFERED_BYTES) this.flush(folder, part, false);
    if (progress.nextCheckpoint === Infinity) this.schedule(now);
  }

  onWatermark(watermark: number): void {
    const progress = this.progress.value;
    progress.watermark = watermark;
    if (progress.nextCheckpoint === Infinity && progress.uncommitted.size > 0) this.schedule(this.context.now());
  }

  dueAt(): number {
    return Math.min(this.progress.value.nextCheckpoint, this.progress.value.nextRollCheck);
  }

  onClock(now: number): void {
    const progress = this.progress.value;
    const { options } = this.sink.table;
    if (now >= progress.nextRollCheck) {
      const oldest = now - options.duration("sink.rolling-policy.rollover-interval");
      const stalest = now - options.duration("sink.rolling-policy.inactivity-interval");
      this.finishParts((_, part) => part.created <= oldest || part.updated <= stalest);
    }
    if (now >= progress.nextCheckpoint) this.checkpoint(now);
    const waitsForClock = progress.uncommitted.size > 0 && this.sink.policy?.byWatermark === false;
    progress.nextCheckpoint = progress.nextRollCheck = Infinity;
    if (progress.open.size > 0 || progress.finished.length > 0 || waitsForClock) this.schedule(now);
  }

  finish(): void {
    this.finishParts(() => true);
    if (this.request.batch) this.system.makeFolder(this.root);
    if (this.request.overwrite) this.removeOldFiles();
    this.commit([...this.progress.value.uncommitted.keys()]);
  }

  /** The job was stopped: its rows are kept, but no partition is declared complete. */
  stop(): void {
    if (this.request.batch) return;
    this.finishParts(() => true);
    this.commit([]);
  }

  private schedule(now: number): void {
    if (this.request.batch) return;
    const progress = this.progress.value;
    const { startTime } = this.context;
    const after = (interval: number): number => startTime + (Math.floor((now - startTime) / interval) + 1) * interval;
    progress.nextCheckpoint = after(this.checkpointInterval ?? ASSUMED_CHECKPOINT_INTERVAL);
    progress.nextRollCheck = after(Math.max(1, this.sink.table.options.duration("sink.rolling-policy.check-interval")));
  }

  private checkpoint(now: number): void {
    const { uncommitted, watermark, open } = this.progress.value;
    const { policy, encoder, table } = this.sink;
    if (this.checkpointInterval === undefined) {
      this.context.warn({
        message:
          `On a cluster, ${table.definition.path.name} would commit no file until its input ends, because checkpoints are off. ` +
          `Weir acts as if there were one every ${describeDuration(ASSUMED_CHECKPOINT_INTERVAL)}.`,
        hint: `SET '${CHECKPOINT_SETTING}' = '10 s';`,
      });
    }
    const time = policy?.byWatermark ? watermark : now;
    const complete = [...uncommitted].filter(([, due]) => time > due).map(([folder]) => folder);
    const finishesAll = encoder.bulk || table.options.boolean("auto-compaction");
    this.finishParts((folder, part) => finishesAll || part.size > this.largest || complete.includes(folder));
    for (const [folder, part] of open) this.flush(folder, part, false);
    this.commit(complete);
  }

  private commit(partitions: readonly string[]): void {
    const { finished, uncommitted } = this.progress.value;
    for (const { folder, name } of finished.splice(0))
      this.system.rename(inProgress(folder, name), `${folder}/${name}`);
    const marker = this.sink.policy?.marker;
    for (const folder of partitions) {
      if (marker !== undefined) this.system.append(`${folder}/${marker}`, NO_BYTES);
      uncommitted.delete(folder);
    }
  }

  private removeOldFiles(): void {
    const { layout } = this.sink;
    const { staticPartition } = this.request;
    const folders = new Set(this.progress.value.finished.map(({ folder }) => folder));
    if (layout.keys.every(({ name }) => staticPartition.has(name))) {
      folders.add(
        this.root + layout.folder(layout.names(layout.keys.map(({ name }) => staticPartition.get(name) ?? null))),
      );
    }
    for (const folder of folders) {
      for (const { path } of this.system.list(folder) ?? []) {
        if (!path.slice(folder.length).split("/").some(isHidden)) this.system.remove(path);
      }
    }
  }

  private finishParts(isDone: (folder: string, part: OpenPart) => boolean): void {
    for (const [folder, part] of this.progress.value.open) if (isDone(folder, part)) this.finishPart(folder, part);
  }

  private finishPart(folder: string, part: OpenPart): undefined {
    this.flush(folder, part, true);
    this.progress.value.open.delete(folder);
    this.progress.value.finished.push({ folder, name: part.name });
    return undefined;
  }

  private flush(folder: string, part: OpenPart, last: boolean): void {
    const bytes = this.sink.encoder.drain(part.content, last);
    part.buffered = 0;
    if (bytes.length > 0) this.system.append(inProgress(folder, part.name), bytes);
  }
}
