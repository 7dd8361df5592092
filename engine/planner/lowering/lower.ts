import { SqlError } from "../../sql/error";
import { nameText } from "../../sql/quote";
import { and } from "../expressions/build";
import { columnsOf, conjuncts, isDeterministic, type Expr } from "../expressions/expr";
import { includesAll } from "../keys";
import { allColumns, joinedFields, namesOf } from "../logical/columns";
import type { LogicalNode, Union } from "../logical/nodes";
import type { PhysicalNode } from "../physical/plan";
import { temporal } from "../temporal";
import type { Lowering } from "../temporal-hooks";
import { checkAggregate, lowerAggregate } from "./aggregate";
import { lowerJoin } from "./join";
import { tryLookupJoin } from "./lookup-join";
import { lowerRank, lowerSort } from "./rank";
import { lowerScan } from "./scan";

/** Chooses an operator for each node, from the sources up. The result has the node's columns, in their order. */
export function lower(node: LogicalNode, lowering: Lowering): PhysicalNode {
  const inputs: PhysicalNode[] = [];
  for (const input of node.inputs) {
    const lookup = node.kind === "join" && inputs.length === 1 ? tryLookupJoin(node, inputs[0], lowering) : undefined;
    if (lookup) return lookup;
    inputs.push(lower(input, lowering));
  }
  try {
    return lowerOne(node, inputs, lowering);
  } catch (error) {
    throw error instanceof SqlError ? error.at(node.span) : error;
  }
}

function lowerOne(node: LogicalNode, inputs: readonly PhysicalNode[], lowering: Lowering): PhysicalNode {
  const [input, right] = inputs;
  switch (node.kind) {
    case "scan":
      return lowerScan(node, lowering);
    case "values":
      return lowering.make({ ...node, inputs });
    case "project":
      return lowering.calc(input, node.expressions, namesOf(node));
    case "filter":
      return lowerFilter(node.condition, input, lowering);
    case "expand":
      return lowering.make({ ...node, inputs, fields: node.fields.map(({ name, type }) => ({ name, type })) });
    case "correlate": {
      const generated = node.fields.slice(input.fields.length);
      return lowering.make({ ...node, inputs, fields: joinedFields(node.type, input.fields, generated) });
    }
    case "union":
      return lowerUnion(node, inputs, lowering);
    case "aggregate":
      checkAggregate(node, lowering.batch);
      return temporal.tryAggregate(node, input, lowering) ?? lowerAggregate(node, input, lowering);
    case "join":
      return temporal.tryJoin(node, input, right, lowering) ?? lowerJoin(node, input, right, lowering);
    case "rank":
      return temporal.tryRank(node, input, lowering) ?? lowerRank(node, input, lowering);
    case "sort":
      return temporal.trySort(node, input, lowering) ?? lowerSort(node, input, lowering);
    default:
      return temporal.lower(node, inputs, lowering);
  }
}

/** A filter on an upsert source goes into its normalisation, which then keeps no row that fails it. */
function lowerFilter(condition: Expr, input: PhysicalNode, lowering: Lowering): PhysicalNode {
  const filtered = lowering.calc(input, allColumns(input), [], condition);
  const [normalize] = filtered.inputs;
  if (filtered.kind !== "calc" || !filtered.condition || normalize.kind !== "normalize" || normalize.condition)
    return filtered;
  const terms = conjuncts(filtered.condition);
  const moved = terms.filter((term) => isDeterministic(term) && !includesAll(normalize.keys, columnsOf(term)));
  if (moved.length === 0) return filtered;
  const rest = terms.filter((term) => !moved.includes(term));
  return lowering.calc(
    { ...normalize, condition: and(moved) },
    filtered.projection,
    namesOf(filtered),
    rest.length > 0 ? and(rest) : undefined,
  );
}

function lowerUnion(node: Union, inputs: readonly PhysicalNode[], lowering: Lowering): PhysicalNode {
  const fields = node.fields.map(({ name, type }, i) => {
    const { time, lostTime } = inputs[0].fields[i];
    if (lowering.batch || inputs.every((input) => input.fields[i].time === time)) return { name, type, time, lostTime };
    throw new SqlError(
      `The column ${nameText(name)} is a time attribute in only some of the queries of this set operation.`,
      {
        hint: "Give it a watermark in all of them, or CAST it to a plain timestamp in those that have one.",
      },
    );
  });
  const flattened = inputs.flatMap((input) => (input.kind === "union" ? input.inputs : [input]));
  return lowering.make({ kind: "union", inputs: flattened, fields, span: node.span });
}
