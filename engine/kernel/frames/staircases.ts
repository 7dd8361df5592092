import { inputName, sourcesOf } from "../event-time";
import type { InputStaircase, LaneChoice, Staircase } from "../protocol";
import type { JobTrace } from "../trace/job-trace";
import type { NodeTrace, Rise } from "../trace/node-trace";
import { partitionNames, type Lanes } from "./lanes";

const MOST_STAIRCASES = 8;

/** Watermarks of which the least counts, and the lanes that would give each a place of its own. */
interface Meeting {
  readonly names: readonly string[];
  readonly watermarks: readonly number[];
  readonly idle: readonly boolean[];
  readonly lanes?: LaneChoice;
  risesOf(index: number): readonly Rise[];
}

export function staircase(name: string, rises: readonly Rise[]): Staircase {
  const column = (key: keyof Rise): Float64Array => new Float64Array(rises.map((rise) => rise[key]));
  return { name, time: column("time"), clock: column("clock"), order: column("order") };
}

/** Nearest upstream: the inputs of a join or a union, or the partitions of a source. */
function meetingAbove(job: JobTrace, trace: NodeTrace): Meeting {
  let { node } = trace;
  while (node.inputs.length === 1) [node] = node.inputs;
  const risesOf = (index: number): Rise[] => job.of(node.id)?.recorded.inputRises[index]?.toArray() ?? [];
  const partitions = node.inputs.length === 0 ? sourcesOf(node)[0].watermarks?.partitions : undefined;
  if (partitions) {
    const { watermarks, idle } = partitions;
    return { names: partitionNames(trace), watermarks, idle, lanes: "partition", risesOf };
  }
  const { inputWatermarks: watermarks, inputIdle: idle } = node.progress;
  return { names: node.inputs.map(inputName), watermarks, idle, lanes: "input", risesOf };
}

/** Where no step goes by time, as in a regular join, the subjects are the sources, and their watermarks meet later. */
function meetingOf(sources: readonly NodeTrace[]): Meeting {
  return {
    names: sources.map(({ node }) => inputName(node)),
    watermarks: sources.map(({ node }) => node.progress.watermark),
    idle: sources.map(({ node }) => node.progress.idle),
    risesOf: (index) => sources[index].recorded.rises.toArray(),
  };
}

export function inputStaircases(
  job: JobTrace,
  trace: NodeTrace,
  subjects: readonly NodeTrace[],
  { choice, lanes }: Lanes,
): InputStaircase[] {
  const amongSources = trace.node.inputs.length === 0 && subjects.length > 1 && choice !== "partition";
  const meeting = amongSources ? meetingOf(subjects) : meetingAbove(job, trace);
  const { names, watermarks, idle } = meeting;
  const least = Math.min(...watermarks.filter((_, i) => !idle[i]));
  const level = watermarks.every((watermark) => watermark === least);
  const stateOf = (i: number): InputStaircase["state"] =>
    idle[i] ? "idle" : watermarks[i] === least && !level ? "holding" : "ahead";
  const shown = [...names.keys()].slice(0, MOST_STAIRCASES);
  // However many there are, the one that holds the others back is among those drawn.
  const holder = names.findIndex((_, i) => stateOf(i) === "holding");
  if (holder >= MOST_STAIRCASES) shown[MOST_STAIRCASES - 1] = holder;
  return shown.map((i) => ({
    ...staircase(names[i], meeting.risesOf(i)),
    state: stateOf(i),
    lane: choice === meeting.lanes ? Math.min(i, lanes.length - 1) : undefined,
  }));
}
