import type { TemporalHooks } from "../temporal-hooks";
import { bindGroupWindow } from "./bind/group-window";
import { bindMatch } from "./bind/match";
import { bindOver, rankingOf } from "./bind/over";
import { bindWindowTable } from "./bind/window-table";
import { logicalBehaviours } from "./logical-behaviours";
import { tryIntervalJoin } from "./lower/interval-join";
import { lowerMatch } from "./lower/match";
import { lowerOver } from "./lower/over";
import { lowerTemporalJoin } from "./lower/temporal-join";
import { trySort } from "./lower/time-sort";
import { tryAggregate } from "./lower/window-aggregate";
import { tryWindowJoin } from "./lower/window-join";
import { tryRank } from "./lower/window-rank";
import { lowerWindowTable } from "./lower/window-table";
import { physicalBehaviours } from "./physical-behaviours";

export const temporal: TemporalHooks = {
  bindWindowTable,
  bindMatch,
  bindGroupWindow,
  bindOver,
  rankingOf,
  logical: logicalBehaviours,
  physical: physicalBehaviours,
  lower(node, [input], lowering) {
    if (node.kind === "windowTable") return lowerWindowTable(node, input, lowering);
    return node.kind === "over" ? lowerOver(node, input, lowering) : lowerMatch(node, input, lowering);
  },
  tryAggregate,
  tryRank,
  trySort,
  tryJoin(node, left, right, lowering) {
    if (node.asOf !== undefined) return lowerTemporalJoin(node, node.asOf, [left, right], lowering);
    if (lowering.batch) return undefined;
    return tryWindowJoin(node, left, right, lowering) ?? tryIntervalJoin(node, left, right, lowering);
  },
};
