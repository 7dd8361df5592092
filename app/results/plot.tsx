// The only module that imports Recharts, so that it loads after the first result.
import { memo, type ReactNode } from "react";
import { Area, Bar, CartesianGrid, ComposedChart, Line, Tooltip, XAxis, YAxis, type XAxisProps } from "recharts";
import type { ChartFrame, ChartPoint } from "../../engine/kernel/protocol";
import { numberTick, seriesColour, timeTicks } from "./chart-scale";
import styles from "./chart.module.css";

const AXIS = { tickLine: false, tick: { fill: "var(--text-faint)", fontSize: 11 } };

/** With more points than this, a line has no dots. */
const MOST_DOTS = 24;

/** Recharts keeps the functions that it is given, and works everything out again when one changes. */
const READERS: ((point: ChartPoint) => number | null)[] = [];

function reader(index: number): (point: ChartPoint) => number | null {
  return (READERS[index] ??= (point) => point.values[index]);
}

function xScale({ axis, points, settings }: ChartFrame): XAxisProps {
  if (axis === "category") return { type: "category" };
  const xs = points.map((point) => Number(point.x));
  const ticks =
    axis === "time" ? timeTicks(Math.min(...xs), Math.max(...xs), settings.type === "bar" ? xs.length : 7) : undefined;
  const tickFormatter = ticks?.label ?? numberTick;
  // Bars need a band each.
  if (settings.type === "bar") return { type: "category", tickFormatter };
  return {
    type: "number",
    domain: ticks ? ["dataMin", "dataMax"] : ["auto", "auto"],
    ticks: ticks?.values,
    tickFormatter,
  };
}

function Series({ frame, index }: { frame: ChartFrame; index: number }): ReactNode {
  const colour = seriesColour(index);
  const common = { dataKey: reader(index), name: frame.series[index], isAnimationActive: false };
  const dot = { r: 2.5, fill: colour, fillOpacity: 1, strokeWidth: 0 };
  const line = {
    ...common,
    stroke: colour,
    strokeWidth: 1.75,
    connectNulls: true,
    dot: frame.points.length <= MOST_DOTS && dot,
    activeDot: { ...dot, r: 4 },
  };
  switch (frame.settings.type) {
    case "bar":
      return <Bar {...common} fill={colour} maxBarSize={56} radius={[2, 2, 0, 0]} />;
    case "area":
      return <Area {...line} fill={colour} fillOpacity={0.14} />;
    case "scatter":
      return <Line {...line} strokeWidth={0} dot={{ ...dot, r: 3, fillOpacity: 0.75 }} />;
    default:
      return <Line {...line} />;
  }
}

function Values({ point, series }: { point: ChartPoint | undefined; series: readonly string[] }): ReactNode {
  if (!point) return null;
  return (
    <div className={styles.tooltip}>
      <strong>{point.label}</strong>
      {point.values.map(
        (value, index) =>
          value !== null && (
            <div key={index}>
              <i style={{ background: seriesColour(index) }} />
              {series[index]}
              <span>{value.toLocaleString("en-US", { maximumSignificantDigits: 15 })}</span>
            </div>
          ),
      )}
    </div>
  );
}

export default memo(function Plot({ frame }: { frame: ChartFrame }): ReactNode {
  const { type, x, y } = frame.settings;
  return (
    <ComposedChart
      responsive
      width="100%"
      height="100%"
      data={frame.points}
      margin={{ top: 6, right: 24, bottom: 2, left: 4 }}
      barGap={1}
      aria-label={`${type} chart of ${y.join(", ")} by ${x || "row"}`}
    >
      <CartesianGrid vertical={false} stroke="var(--border-soft)" />
      <XAxis
        dataKey="x"
        {...AXIS}
        {...xScale(frame)}
        stroke="var(--border-strong)"
        minTickGap={frame.axis === "category" ? 4 : 20}
      />
      <YAxis
        {...AXIS}
        axisLine={false}
        width={56}
        tickFormatter={numberTick}
        domain={type === "scatter" ? ["auto", "auto"] : undefined}
      />
      <Tooltip
        isAnimationActive={false}
        cursor={{ stroke: "var(--border-strong)" }}
        content={({ payload }) => <Values point={payload[0]?.payload} series={frame.series} />}
      />
      {frame.series.map((_, index) => (
        <Series key={`${type} ${index}`} frame={frame} index={index} />
      ))}
    </ComposedChart>
  );
});
