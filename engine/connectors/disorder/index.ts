import type { IoColumn } from "../../catalog/table-traits";
import type { RowField } from "../../types/logical-type";
import { isAppendOnly } from "../../types/value";
import type { ConnectorTable, Source } from "../connector";
import { tableSeed } from "../generator/source";
import { DisorderedReader } from "./reader";
import { DISORDER_OPTIONS, disorderOf } from "./settings";

export { DISORDER_OPTIONS };

/** The options under which one record can overtake another. */
const REORDERING = ["weir.delay", "weir.late.share", "weir.partitions"];

/** Makes a source's records arrive as the table's `weir.` options say. A batch job reads them as they are. */
export function withDisorder(source: Source, table: ConnectorTable): Source {
  const { options } = table;
  if (!DISORDER_OPTIONS.some(({ key }) => options.has(key))) return source;
  const disorder = disorderOf(table);
  const reordering = REORDERING.find((key) => options.has(key));
  if (reordering && !isAppendOnly(source.traits.changelog)) {
    const message = `This table has updates, and '${reordering}' could put one before the row that it changes.`;
    throw options.error(reordering, message, "'weir.delay.min', bursts and pauses keep the order.");
  }
  return {
    ...source,
    traits: disorder.partitions === undefined ? source.traits : { ...source.traits, partitionedWatermarks: true },
    async open(request, context) {
      if (request.batch) return source.open(request, context);
      const columns: IoColumn[] = [...request.columns];
      function positionOf(field: RowField | undefined): number {
        if (!field) return -1;
        const position = columns.findIndex(({ kind, name }) => kind === "physical" && name === field.name);
        return position >= 0 ? position : columns.push({ kind: "physical", name: field.name, type: field.type }) - 1;
      }
      const layout = {
        width: columns.length,
        arrival: positionOf(disorder.arrival),
        partitionBy: positionOf(disorder.partitionBy),
      };
      const inner = await source.open({ ...request, columns }, context);
      return new DisorderedReader(inner, disorder, layout, tableSeed(request, context), context);
    },
  };
}
