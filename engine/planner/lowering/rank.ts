import { readSetting } from "../../catalog/settings";
import { SqlError } from "../../sql/error";
import { isAppendOnly } from "../../types/value";
import { bigintLiteral } from "../logical/build";
import { allColumns, namesOf } from "../logical/columns";
import type { Rank, Sort } from "../logical/nodes";
import { canUpsert } from "../physical/changelog";
import { neverDeletes, trendsOf } from "../physical/monotonicity";
import type { PhysicalNode } from "../physical/plan";
import type { RankStrategy } from "../physical/relational";
import { keysAfterShuffle } from "../physical/stateful-behaviours";
import type { Lowering } from "../temporal-hooks";
import type { SortKey } from "../terms";
import { miniBatchOf } from "./lowering";

export function lowerRank(node: Rank, input: PhysicalNode, lowering: Lowering): PhysicalNode {
  const { partitionBy, orderBy, range, outputRank, span } = node;
  const { batch, ttl } = lowering;
  if (!batch) checkStreamingRank(node);
  const time = orderBy.length === 1 ? input.fields[orderBy[0].column].time : undefined;
  if (!batch && time && range.start === 1 && range.end === 1 && isAppendOnly(input.changelog)) {
    const [{ column, descending }] = orderBy;
    const { settings } = lowering.context;
    const kept = lowering.make({
      kind: "deduplicate",
      inputs: [input],
      fields: input.fields,
      keys: partitionBy,
      keep: descending ? "last" : "first",
      timeColumn: time === "rowtime" ? column : undefined,
      ttl,
      miniBatch: miniBatchOf(lowering),
      firstAsUpdate: !readSetting(settings, "table.exec.deduplicate.insert-update-after-sensitive-enabled"),
      compact: readSetting(settings, "table.exec.deduplicate.mini-batch.compact-changes-enabled"),
      span,
    });
    return outputRank ? lowering.calc(kept, [...allColumns(kept), bigintLiteral(1)], namesOf(node)) : kept;
  }
  const fields = [...input.fields, ...node.fields.slice(input.fields.length)];
  const strategy = strategyFor(input, partitionBy, orderBy);
  return lowering.make({
    kind: "rank",
    inputs: [input],
    fields,
    function: node.function,
    partitionBy,
    orderBy,
    range,
    outputRank,
    strategy,
    ttl,
    batch,
    span,
  });
}

function checkStreamingRank({ function: name, range: { end } }: Rank): void {
  if (name !== "ROW_NUMBER") {
    throw new SqlError(`On a stream, Flink has Top-N only with ROW_NUMBER, not with ${name}.`, {
      hint: "Use ROW_NUMBER(), or batch mode.",
    });
  }
  if (end === Infinity)
    throw new SqlError("On a stream, a Top-N needs an upper limit for its rank.", {
      hint: "Add a condition such as rank <= 10.",
    });
  if (typeof end === "number" && end < 1) throw new SqlError("This Top-N can keep no row: ranks are counted from 1.");
}

function strategyFor(input: PhysicalNode, partitionBy: readonly number[], orderBy: readonly SortKey[]): RankStrategy {
  if (isAppendOnly(input.changelog)) return { kind: "append" };
  const [key] = keysAfterShuffle(input, partitionBy);
  const trends = trendsOf(input);
  const onlyClimbs = ({ column, descending }: SortKey): boolean =>
    trends?.[column] === "constant" || trends?.[column] === (descending ? "rises" : "falls");
  return key && orderBy.length > 0 && orderBy.every(onlyClimbs) && neverDeletes(input) && canUpsert(input)
    ? { kind: "update", key }
    : { kind: "retract" };
}

export function lowerSort(node: Sort, input: PhysicalNode, lowering: Lowering): PhysicalNode {
  const { orderBy, offset, fetch, span } = node;
  const { settings } = lowering.context;
  const base = { inputs: [input], fields: input.fields, span };
  if (lowering.batch) {
    if (orderBy.length === 0) return lowering.make({ ...base, kind: "limit", offset, fetch });
    if (offset > 0 && fetch === undefined)
      throw new SqlError("After ORDER BY, Flink takes an OFFSET only with a LIMIT.", {
        hint: "Add a LIMIT that is large enough.",
      });
    const defaultLimit = readSetting(settings, "table.exec.sort.default-limit");
    return lowering.make({
      ...base,
      kind: "sort",
      orderBy,
      offset,
      fetch: fetch ?? (defaultLimit > 0 ? defaultLimit : undefined),
    });
  }
  // Without either bound it would have been a sort by time.
  if (fetch === undefined)
    throw new SqlError("On a stream, OFFSET needs a LIMIT.", { hint: "Add a LIMIT that is large enough." });
  if (orderBy.length === 0 && isAppendOnly(input.changelog))
    return lowering.make({ ...base, kind: "limit", offset, fetch });
  return lowering.make({
    ...base,
    kind: "rank",
    function: "ROW_NUMBER",
    partitionBy: [],
    orderBy,
    range: { start: offset + 1, end: offset + fetch },
    outputRank: false,
    strategy: strategyFor(input, [], orderBy),
    limit: true,
    ttl: lowering.ttl,
    batch: false,
  });
}
