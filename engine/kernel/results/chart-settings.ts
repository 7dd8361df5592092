import type { ChartSettings, ResultColumn } from "../protocol";

/** Numbers that name things or rank them, rather than measure them. */
const LABEL_LIKE = /(^|_)(id|code|key|rn|rank|rownum|row_num|year)$|[a-z]Id$/;

/** Fills in what the user has not chosen: time along x, a measure along y, and a series for each category. */
export function chooseSettings(
  columns: readonly ResultColumn[],
  chosen: ChartSettings,
  oneRow: boolean,
): Required<ChartSettings> {
  const named = (name: string | null | undefined): ResultColumn | undefined =>
    columns.find((column) => column.name === name);
  const numbers = columns.filter(({ family }) => family === "number");
  const isLabel = (column: ResultColumn): boolean =>
    column.family !== "number" || column.key || LABEL_LIKE.test(column.name);
  const labels = columns.filter((column) => isLabel(column) && column.family !== "time" && column.family !== "other");
  const measures = numbers.filter((column) => !isLabel(column));
  const time = named("window_end") ?? columns.find(({ family }) => family === "time");
  const keyed = labels.find(({ key }) => key);
  // In a table that is updated by key, a time that is not in the key is a value like any other.
  const axis = (keyed && !time?.key ? keyed : time) ?? labels.find(({ family }) => family === "text") ?? labels.at(0);

  const x =
    chosen.x === ""
      ? undefined
      : (named(chosen.x) ?? axis ?? (measures.length > 1 && !oneRow ? measures[0] : undefined));
  const askedY = chosen.y?.filter((name) => named(name)?.family === "number") ?? [];
  const fallbackY = (oneRow ? numbers : [...measures, ...numbers].filter((column) => column !== x).slice(0, 1)).map(
    ({ name }) => name,
  );
  const y = askedY.length > 0 ? askedY : fallbackY;
  const categories = labels.filter((column) => column !== x && !y.includes(column.name));
  const splitter =
    x?.family === "time" || x?.key
      ? (categories.find(({ family }) => family === "text") ?? categories.at(0))
      : undefined;
  const series = chosen.series === null ? undefined : (named(chosen.series) ?? splitter);
  return {
    type: chosen.type ?? typeFor(x, oneRow, x !== undefined && isLabel(x)),
    x: x?.name ?? "",
    y,
    series: series?.name ?? null,
  };
}

function typeFor(x: ResultColumn | undefined, oneRow: boolean, xIsLabel: boolean): Required<ChartSettings>["type"] {
  if (x === undefined) return oneRow ? "figure" : "line";
  if (x.family === "time") return "line";
  return xIsLabel ? "bar" : "scatter";
}
