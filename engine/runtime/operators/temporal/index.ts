import type { TemporalNode } from "../../../planner/temporal/nodes";
import type { Operator, OperatorContext } from "../../operator";
import { intervalJoin } from "./join/interval-join";
import { temporalJoin } from "./join/temporal-join";
import { windowJoin } from "./join/window-join";
import { batchOver } from "./over/batch-over";
import { timeOver } from "./over/time-over";
import { valueOver } from "./over/value-over";
import { match } from "./pattern/match";
import { timeSort } from "./time-sort";
import { windowAggregate } from "./window/window-aggregate";
import { windowRank } from "./window/window-rank";
import { windowTable } from "./window/window-table";

export function createTemporalOperator(node: TemporalNode, context: OperatorContext): Operator {
  switch (node.kind) {
    case "windowTable":
      return windowTable(node, context);
    case "windowAggregate":
      return windowAggregate(node, context);
    case "windowRank":
      return windowRank(node, context);
    case "windowJoin":
      return windowJoin(node, context);
    case "intervalJoin":
      return intervalJoin(node, context);
    case "temporalJoin":
      return temporalJoin(node, context);
    case "over":
      if (node.order === "batch") return batchOver(node, context);
      return node.order === "value" ? valueOver(node, context) : timeOver(node, context);
    case "timeSort":
      return timeSort(node, context);
    case "match":
      return match(node, context);
  }
}
