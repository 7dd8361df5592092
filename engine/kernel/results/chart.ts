import { MILLIS_PER_DAY } from "../../types/calendar";
import { decimalToDouble } from "../../types/decimal";
import type { LogicalType } from "../../types/logical-type";
import { millisOf } from "../../types/timestamp";
import type { Timestamp, Value } from "../../types/value";
import { zoneOf } from "../../types/zone";
import type { ChartFrame, ChartRequest } from "../protocol";
import { chooseSettings } from "./chart-settings";
import type { KeptRow, ResultStore } from "./store";

const MOST_ROWS = 4000;
const MOST_POINTS = 200;
const MOST_CATEGORIES = 40;
const MOST_SERIES = 8;

interface Point {
  readonly x: number | string;
  readonly label: string;
  readonly values: (number | null)[];
}

export function chartFrame(store: ResultStore, request: ChartRequest): ChartFrame {
  const { columns, shape } = store;
  const rows = store.rows().slice(-MOST_ROWS);
  const oneRow = shape.key?.length === 0 || (rows.length === 1 && columns.every(({ family }) => family === "number"));
  const settings = chooseSettings(columns, request.settings, oneRow);
  const indexOf = (name: string | null): number => columns.findIndex((column) => column.name === name);
  const [x, split, ys] = [indexOf(settings.x), indexOf(settings.series), settings.y.map(indexOf)];
  const family = x === -1 ? "number" : columns[x].family;
  const axis = family === "time" ? "time" : family === "number" && settings.type !== "bar" ? "number" : "category";

  const notes: string[] = [];
  const groups = seriesGroups(store, rows, split, notes);
  const series = groups.flatMap((group) =>
    settings.y.map((y) => (split === -1 ? y : ys.length > 1 ? `${group} ${y}` : group)),
  );
  const points = new Map<number | string, Point>();
  let overlaps = false;
  for (const [position, { row }] of rows.entries()) {
    const group = split === -1 ? 0 : groups.indexOf(store.cellText(row[split], split) ?? "NULL");
    if (group === -1 || (axis !== "category" && x !== -1 && row[x] === null)) continue;
    const number = store.rowCount - rows.length + position + 1;
    const label = (): string => (x === -1 ? String(number) : (store.cellText(row[x], x) ?? "NULL"));
    const at = axis === "category" ? label() : x === -1 ? number : plotted(row[x], shape.fields[x].type, shape.zone);
    if (at === null) continue;
    const key = settings.type === "scatter" ? position : at;
    let point = points.get(key);
    if (!point)
      points.set(
        key,
        (point = {
          x: at,
          get label() {
            return label();
          },
          values: series.map(() => null),
        }),
      );
    overlaps ||= point.values[group * ys.length] !== null;
    for (const [i, y] of ys.entries())
      point.values[group * ys.length + i] = plotted(row[y], shape.fields[y].type, shape.zone);
  }
  if (overlaps && ys.length > 0) notes.push("Where rows share a point, the newest is drawn.");

  const newest = rows.reduce<KeptRow | undefined>(
    (best, row) => (best && best.sequence > row.sequence ? best : row),
    undefined,
  );
  const shown = pickPoints([...points.values()], axis, store.rowCount > rows.length, notes);
  return {
    kind: "chart",
    settings,
    axis,
    series,
    points: shown.map(({ x: at, label, values }) => ({ x: at, label, values })),
    figures: ys.map((y) => (newest ? store.cellText(newest.row[y], y) : null)),
    note: notes.length > 0 && settings.type !== "figure" ? notes.join(" ") : undefined,
  };
}

/** The most frequent values of the column that splits the series, in a steady order so that colours stay put. */
function seriesGroups(store: ResultStore, rows: readonly KeptRow[], column: number, notes: string[]): string[] {
  if (column === -1) return [""];
  const counts = new Map<string, number>();
  for (const { row } of rows) {
    const name = store.cellText(row[column], column) ?? "NULL";
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  if (counts.size > MOST_SERIES) notes.push(`The ${MOST_SERIES} most frequent of ${counts.size} series are drawn.`);
  const frequent = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_SERIES);
  return frequent.map(([name]) => name).sort();
}

function pickPoints(points: Point[], axis: ChartFrame["axis"], rowsLeftOut: boolean, notes: string[]): Point[] {
  if (axis === "category") {
    if (rowsLeftOut) notes.push(`The latest ${MOST_ROWS.toLocaleString("en-US")} rows are used.`);
    if (points.length <= MOST_CATEGORIES) return points;
    notes.push(`The largest ${MOST_CATEGORIES} of ${points.length} categories are drawn.`);
    const total = ({ values }: Point): number => values.reduce<number>((sum, value) => sum + Math.abs(value ?? 0), 0);
    return points.sort((a, b) => total(b) - total(a)).slice(0, MOST_CATEGORIES);
  }
  const latest = points.slice(-MOST_POINTS);
  if (rowsLeftOut || latest.length < points.length) notes.push(`The latest ${latest.length} points are drawn.`);
  return latest.sort((a, b) => Number(a.x) - Number(b.x));
}

function plotted(value: Value, type: LogicalType, zone: string): number | null {
  if (value === null) return null;
  if (type.kind === "DECIMAL") return decimalToDouble(value as number | bigint, type.scale);
  if (type.kind === "DATE") return (value as number) * MILLIS_PER_DAY;
  if (type.kind === "TIMESTAMP") return millisOf(value as Timestamp);
  if (type.kind === "TIMESTAMP_LTZ") return zoneOf(zone).toLocal(millisOf(value as Timestamp));
  return Number.isFinite(Number(value)) ? Number(value) : null;
}
