// Gives all scans of one table the same columns, so that they become one source.
import { Fingerprints } from "../fingerprint";
import { project } from "../logical/build";
import { columnOf } from "../logical/columns";
import type { LogicalNode, Scan } from "../logical/nodes";
import { transformUp } from "../logical/tree";
import type { Field } from "../field";

export function readEachTableOnce(plans: readonly LogicalNode[]): LogicalNode[] {
  const fingerprints = new Fingerprints();
  const tables = new Map<string, Map<number, Field>>();
  const columnsRead = new Map<LogicalNode, ReadonlyMap<number, Field>>();

  function collect(node: LogicalNode): void {
    // The right side of a lookup join is no source.
    const inputs = node.kind === "join" && node.asOf !== undefined ? node.inputs.slice(0, 1) : node.inputs;
    inputs.forEach(collect);
    if (node.kind !== "scan") return;
    const key = fingerprints.of([node.table, node.partitionFilter]);
    const read = tables.get(key) ?? new Map<number, Field>();
    node.columns.forEach((column, i) => read.set(column, node.fields[i]));
    tables.set(key, read);
    columnsRead.set(node, read);
  }

  plans.forEach(collect);
  return plans.map((plan) =>
    transformUp(plan, (node) => (node.kind === "scan" ? widen(node, columnsRead.get(node)) : undefined)),
  );
}

function widen(scan: Scan, read: ReadonlyMap<number, Field> | undefined): LogicalNode | undefined {
  if (!read || read.size === scan.columns.length) return undefined;
  const entries = [...read].sort(([a], [b]) => a - b);
  const wide = { ...scan, columns: entries.map(([column]) => column), fields: entries.map(([, field]) => field) };
  return project(
    wide,
    scan.columns.map((column) => columnOf(wide, wide.columns.indexOf(column))),
  );
}
