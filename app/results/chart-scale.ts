import { compact } from "../ui/format";

const SERIES_COLOURS = 8;

export function seriesColour(index: number): string {
  return `var(--series-${(index % SERIES_COLOURS) + 1})`;
}

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];

const TIME_STEPS = [
  [1, 2, 5, 10, 20, 50, 100, 200, 500],
  [1, 2, 5, 10, 15, 30].map((count) => count * SECOND),
  [1, 2, 5, 10, 15, 30].map((count) => count * MINUTE),
  [1, 2, 3, 6, 12].map((count) => count * HOUR),
  [1, 2, 7, 14].map((count) => count * DAY),
].flat();

export interface TimeTicks {
  readonly values: number[];
  label(time: number): string;
}

/** At most about `most` round times between two, each labelled with as much as tells them apart, as if in UTC. */
export function timeTicks(first: number, last: number, most: number): TimeTicks {
  const least = (last - first) / most;
  const step =
    last === first ? SECOND : (TIME_STEPS.find((candidate) => candidate >= least) ?? Math.ceil(least / DAY) * DAY);
  const values = [];
  for (let time = Math.ceil(first / step) * step; time <= last; time += step) values.push(time);
  const spansDays = last - first >= DAY;
  const [from, to] = step >= DAY ? [0, 10] : spansDays ? [5, 16] : [11, step >= MINUTE ? 16 : step >= SECOND ? 19 : 23];
  return { values, label: (time) => (new Date(time).toJSON() ?? "").slice(from, to).replace("T", " ") };
}

/** Short where that loses nothing that tells neighbouring ticks apart. */
export function numberTick(value: number): string {
  const round = Math.abs(value) >= 10_000 && Number(value.toPrecision(3)) === value;
  return round ? compact(value) : value.toLocaleString("en-US", { maximumSignificantDigits: 12 });
}
