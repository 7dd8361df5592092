import type { SourceNode } from "../planner/physical/endpoints";
import { parseDuration } from "../sql/duration";
import type { SourceReader } from "./io";
import { mergeWatermarks, type RunningNode } from "./running-node";
import type { StateCell } from "./state/store";

const DEFAULT_INTERVAL = 200;

export interface WatermarkPolicy {
  /** How often the watermark is sent; 0 for never by the clock. */
  readonly interval: number;
  /** It is also sent as soon as it has risen by more than this. */
  readonly eagerAbove: number;
  /** 0 if partitions never go idle. */
  readonly idleTimeout: number;
}

/** One entry for each partition. A source without partitions has one. */
export interface PartitionProgress {
  readonly watermarks: number[];
  readonly idle: boolean[];
  readonly lastRead: number[];
}

export function watermarkPolicy(plan: SourceNode, settings: ReadonlyMap<string, string>): WatermarkPolicy {
  const duration = (text: string | undefined): number | undefined => (text ? parseDuration(text) : undefined);
  const { options } = plan.table;
  const interval = duration(settings.get("pipeline.auto-watermark-interval")) ?? DEFAULT_INTERVAL;
  const sessionTimeout = duration(settings.get("table.exec.source.idle-timeout")) ?? 0;
  const onEvent = options.get("scan.watermark.emit.strategy")?.toLowerCase() === "on-event";
  // Flink reads the `scan.watermark` options only where the source makes the watermarks itself.
  if (!plan.traits.partitionedWatermarks) return { interval, eagerAbove: interval, idleTimeout: sessionTimeout };
  const idleTimeout = duration(options.get("scan.watermark.idle-timeout")) ?? sessionTimeout;
  return { interval, eagerAbove: onEvent ? 0 : Infinity, idleTimeout };
}

/**
 * Keeps a watermark for each partition of a source, and sends the least. Timers are set only while there is something
 * for them to do, so a session whose sources are quiet has nothing due.
 */
export class SourceWatermarks {
  private readonly cell: StateCell<PartitionProgress>;
  private readonly startTime: number;

  constructor(
    readonly policy: WatermarkPolicy,
    private readonly node: RunningNode,
    private readonly reader: SourceReader,
  ) {
    this.startTime = node.job.scheduler.now;
    this.cell = node.state.cell<PartitionProgress>({ watermarks: [], idle: [], lastRead: [] });
    this.addPartitions(this.startTime);
  }

  get partitions(): PartitionProgress {
    return this.cell.value;
  }

  /** Call before a row of the partition is sent. */
  activate(partition: number, now: number): void {
    const { idle, lastRead } = this.cell.value;
    if (idle.length < (this.reader.partitions?.length ?? 1)) this.addPartitions(now);
    lastRead[partition] = now;
    if (!idle[partition]) return;
    idle[partition] = false;
    this.node.setIdle(false);
    this.node.wakeAt(now + this.policy.idleTimeout);
  }

  /** Call after a row of the partition was sent, with the value of its watermark expression. */
  observe(partition: number, watermark: number, now: number): void {
    const { watermarks, idle } = this.cell.value;
    if (watermark <= watermarks[partition]) return;
    watermarks[partition] = watermark;
    this.node.observer?.inputWatermark?.(partition, watermark);
    const least = watermarks.length === 1 ? watermark : (mergeWatermarks(watermarks, idle) ?? -Infinity);
    this.offer(least, now);
  }

  /** The partition will give no more rows. The end of the whole source is not this class's to announce. */
  finishPartition(partition: number, now: number): void {
    const { watermarks, idle } = this.cell.value;
    watermarks[partition] = Infinity;
    this.offer(mergeWatermarks(watermarks, idle) ?? -Infinity, now);
  }

  onClock(now: number): void {
    const { watermarks, idle, lastRead } = this.cell.value;
    const { idleTimeout } = this.policy;
    this.addPartitions(now);
    this.sendLeast();
    if (idleTimeout === 0) return;
    // One at a time, as on Flink: the last partition to fall silent has the last word.
    for (const partition of [...idle.keys()].sort((a, b) => watermarks[a] - watermarks[b] || 0)) {
      if (idle[partition] || watermarks[partition] === Infinity) continue;
      if (lastRead[partition] + idleTimeout > now) {
        this.node.wakeAt(lastRead[partition] + idleTimeout);
      } else {
        idle[partition] = true;
        this.sendLeast();
      }
    }
  }

  private sendLeast(): void {
    const least = mergeWatermarks(this.cell.value.watermarks, this.cell.value.idle);
    if (least === undefined) this.node.setIdle(true);
    else if (least !== Infinity) this.node.advance(least);
  }

  private offer(watermark: number, now: number): void {
    const sent = this.node.progress.watermark;
    if (watermark <= sent || watermark === Infinity) return;
    const { interval, eagerAbove } = this.policy;
    if (eagerAbove !== Infinity && watermark - sent > eagerAbove) this.node.advance(watermark);
    else if (interval > 0) this.node.wakeAt(now + interval - ((now - this.startTime) % interval));
  }

  private addPartitions(now: number): void {
    const { watermarks, idle, lastRead } = this.cell.value;
    for (let partition = watermarks.length; partition < Math.max(1, this.reader.partitions?.length ?? 1); partition++) {
      watermarks.push(this.reader.partitionFinished?.(partition) ? Infinity : -Infinity);
      idle.push(false);
      lastRead.push(now);
      if (this.policy.idleTimeout > 0) this.node.wakeAt(now + this.policy.idleTimeout);
    }
  }
}
