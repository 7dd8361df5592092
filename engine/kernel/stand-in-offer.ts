import { CONNECTORS } from "../connectors/registry";
import { STAND_IN_OPTIONS } from "../connectors/stand-in/options";
import { definitionsIn } from "../language/amend";
import { Source } from "../runtime/source";
import { shiftSpan, type Span } from "../sql/span";
import { typeText } from "../types/text";
import type { SourceRef, StandInOffer } from "./protocol";
import type { Run } from "./run";

function takesStandIn(options: ReadonlyMap<string, string>): boolean {
  const connector = CONNECTORS.find(({ name }) => name === (options.get("connector") ?? options.get("connector.type")));
  return STAND_IN_OPTIONS.every((spec) => connector?.options.includes(spec) && !options.has(spec.key));
}

/** The last option in the last statement of a cell that creates the table. */
function lastOptionOf(table: string, cell: { id: string; text: string }): Span | undefined {
  const definition = definitionsIn(cell).findLast(({ statement }) => statement.name.parts.at(-1)?.name === table);
  const last = definition?.statement.properties.at(-1);
  return definition && last && shiftSpan(last.span, definition.start);
}

export function standInOffer(run: Run, { resultId, nodeId }: SourceRef): StandInOffer | undefined {
  const source = run.result(resultId)?.root?.job.nodes.at(nodeId)?.operator;
  if (!run.rewindable || !(source instanceof Source) || source.plan.kind !== "source") return undefined;
  const { path, options, columns } = source.plan.table;
  if (source.node.progress.rowsOut > 0 || source.progress.stalled || !takesStandIn(options)) return undefined;
  for (const { id, text } of [...run.cells.values()].reverse()) {
    const last = lastOptionOf(path.name, { id, text });
    if (!last) continue;
    // The new option gets a line of its own if the last one has.
    const indent = /\n[ \t]*$/.exec(text.slice(0, last.start))?.[0] ?? " ";
    return {
      table: path.name,
      columns: columns.flatMap((column) =>
        column.kind === "physical" ? [{ name: column.name, type: typeText(column.type) }] : [],
      ),
      cellId: id,
      before: text.slice(0, last.end),
      separator: `,${indent}`,
      after: text.slice(last.end),
    };
  }
  return undefined;
}
