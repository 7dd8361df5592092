import { CirclePause, CirclePlay, Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { ResultId, Timeline, TimelineSource } from "../../engine/kernel/protocol";
import { kernel } from "../kernel/connection";
import { useFrames } from "../kernel/frames";
import { act } from "../kernel/run";
import { Button } from "../ui/button";
import { Menu, type MenuEntry } from "../ui/menu";
import type { Aim } from "./draw/picture";
import styles from "./timeline.module.css";

const PARTITIONS_LISTED = 12;

export async function addRow(
  resultId: ResultId,
  { lanes }: Timeline,
  sourceId: number,
  { lane, time }: Aim,
): Promise<void> {
  const { sourceId: nodeId = sourceId, partition, values } = lanes[lane];
  const added = await act({ kind: "inject", source: { resultId, nodeId }, eventTime: time, partition, values });
  if (added && useFrames.getState().clock?.paused) await kernel().step("row", "forward", resultId);
}

function stallEntries(resultId: ResultId, { nodeId, name, stalled, partitions }: TimelineSource): MenuEntry[] {
  const entry = (label: string, isStalled: boolean, partition?: number): MenuEntry => ({
    label: `${isStalled ? "Resume" : "Stall"} ${label}`,
    icon: isStalled ? CirclePlay : CirclePause,
    run: () => act({ kind: "stall", source: { resultId, nodeId }, partition, stalled: !isStalled }),
  });
  return [
    entry(name, stalled),
    ...partitions.slice(0, PARTITIONS_LISTED).map((partition, i) => entry(partition.name, partition.stalled, i)),
  ];
}

interface MeddleProps {
  readonly resultId: ResultId;
  readonly timeline: Timeline;
  /** The source that a click on the plot adds a row to, if any. */
  readonly adding: number | undefined;
  onAdding(sourceId: number | undefined): void;
}

export function Meddle({ resultId, timeline: { sources, processingTime }, adding, onAdding }: MeddleProps): ReactNode {
  const stalled = sources.some((source) => source.stalled || source.partitions.some((partition) => partition.stalled));
  return (
    <div className={styles.meddle}>
      {!processingTime &&
        sources.map(({ nodeId, name, open }) => (
          <Button
            key={nodeId}
            icon={Plus}
            disabled={!open}
            aria-pressed={adding === nodeId}
            onClick={() => onAdding(adding === nodeId ? undefined : nodeId)}
          >
            {sources.length > 1 ? `Add to ${name}` : "Add a row"}
          </Button>
        ))}
      <Menu groups={() => sources.map((source) => stallEntries(resultId, source))}>
        <Button icon={CirclePause} data-active={stalled || undefined}>
          {stalled ? "Stalled" : "Stall"}
        </Button>
      </Menu>
    </div>
  );
}
