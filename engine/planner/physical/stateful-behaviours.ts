import { describeDuration } from "../../sql/duration";
import { APPEND, isAppendOnly, RETRACT } from "../../types/value";
import { includesAll, joinKeys, keysByRank } from "../keys";
import { range } from "../logical/columns";
import type { Behaviour, Behaviours, Draft, Keys } from "./behaviour";
import { changesOfInputs, keysOfInput } from "./changes";
import { aggregateText, columnNames, details, exprText, orderText } from "./describe-tools";
import type { PhysicalNode } from "./plan";
import type { AggregateNode, JoinNode, RankNode, RelationalNode } from "./relational";
import type { StatelessNode } from "./stateless-behaviours";

/** On a cluster, rows are shuffled by `columns`, so the changes of one key stay in order only if it holds them all. */
export function keysAfterShuffle(input: PhysicalNode, columns: readonly number[]): Keys {
  return input.upsertKeys.filter((key) => includesAll(key, columns));
}

function ttlText(ttl: number): string | undefined {
  return ttl > 0 ? describeDuration(ttl) : undefined;
}

const aggregate: Behaviour<AggregateNode> = {
  describe({ keys, calls, ttl, miniBatch, inputs: [input], fields }) {
    const groupBy = columnNames(keys, input.fields);
    const results = calls.map((call, i) => aggregateText(call, input.fields, fields[keys.length + i].name));
    return {
      title: "GroupAggregate",
      detail: details({ groupBy, select: [...groupBy, ...results], ttl: ttlText(ttl), miniBatch: miniBatch?.size }),
    };
  },
  changes: (node) => ({ ...RETRACT, delete: !isAppendOnly(node.inputs[0].changelog) }),
  upsertKeys: (node) => [range(node.keys.length)],
  whyUpdates({ keys, calls, inputs: [input] }) {
    if (calls.length === 0) {
      return {
        subject: "a DISTINCT, which Flink plans as a GROUP BY",
        remedy: "keep the first row of each key with ROW_NUMBER() OVER (PARTITION BY … ORDER BY a time attribute) = 1",
      };
    }
    const subject =
      keys.length > 0 ? `GROUP BY ${columnNames(keys, input.fields).join(", ")}` : "the aggregate without GROUP BY";
    return {
      subject,
      remedy: "aggregate by window (TUMBLE, with GROUP BY window_start, window_end), which gives each result once",
    };
  },
};

function padsOrNegates({ type }: Draft<JoinNode>): boolean {
  return type !== "inner" && type !== "semi";
}

function shuffledKeys({ inputs: [left, right], leftKeys, rightKeys }: Draft<JoinNode>): [Keys, Keys] {
  return [keysAfterShuffle(left, leftKeys), keysAfterShuffle(right, rightKeys)];
}

const join: Behaviour<JoinNode> = {
  describe({ type, leftKeys, rightKeys, nullSafe, condition, ttl, inputs: [left, right] }) {
    const on = leftKeys.map(
      (key, i) =>
        `${left.fields[key].name} ${nullSafe[i] ? "IS NOT DISTINCT FROM" : "="} ${right.fields[rightKeys[i]].name}`,
    );
    const ttls = ttl.some((millis) => millis > 0) ? ttl.map((millis) => ttlText(millis) ?? "none") : undefined;
    return {
      title: "Join",
      detail: details({ joinType: type, on, where: exprText(condition, [...left.fields, ...right.fields]), ttl: ttls }),
    };
  },
  changes: (node) => (padsOrNegates(node) ? RETRACT : changesOfInputs(node)),
  upsertKeys(node) {
    const [left, right] = shuffledKeys(node);
    return joinKeys(
      node.type,
      { keys: left, joinedOn: node.leftKeys },
      { keys: right, joinedOn: node.rightKeys },
      node.inputs[0].fields.length,
    );
  },
  // A +U alone replaces the joined rows only if it cannot change which rows match.
  needs(node, wanted) {
    if (wanted === "retract") return ["retract", "retract"];
    const keys = shuffledKeys(node);
    const countsMatches = node.type === "semi" || node.type === "anti";
    const keepsMatches = (side: number): boolean =>
      keys[side].length > 0 && !node.condition && !(countsMatches && side === 1);
    return node.inputs.every((input, side) => !input.changelog.updateAfter || keepsMatches(side))
      ? ["upsert", "upsert"]
      : undefined;
  },
  whyUpdates(node) {
    if (!padsOrNegates(node)) return undefined;
    return node.type === "anti"
      ? {
          subject: "the NOT IN, NOT EXISTS or EXCEPT, which takes a row back when its match arrives",
          remedy: "test within a window on both sides",
        }
      : {
          subject: `the ${node.type} join, which takes a padded row back when its match arrives`,
          remedy: "bound the join in time (an interval or window join), or make it an inner join",
        };
  },
};

const STRATEGIES = { append: "AppendFast", update: "UpdateFast", retract: "Retract" } as const;

const rank: Behaviour<RankNode> = {
  describe({
    function: rankType,
    partitionBy,
    orderBy,
    range: { start, end },
    strategy,
    limit,
    ttl,
    batch,
    inputs: [input],
  }) {
    const detail = details({
      strategy: batch ? undefined : STRATEGIES[strategy.kind],
      rankType: limit ? undefined : rankType,
      rankRange: `${start} to ${typeof end === "number" ? end : input.fields[end.column].name}`,
      partitionBy: columnNames(partitionBy, input.fields),
      orderBy: orderText(orderBy, input.fields),
      ttl: ttlText(ttl),
    });
    return { title: !limit ? "Rank" : orderBy.length > 0 ? "SortLimit" : "Limit", detail };
  },
  changes: () => RETRACT,
  upsertKeys(node) {
    const [input] = node.inputs;
    if (node.limit)
      return keysAfterShuffle(
        input,
        node.orderBy.map((key) => key.column),
      );
    return [...keysByRank(node), ...keysAfterShuffle(input, node.partitionBy)];
  },
  needs: (node) => [node.strategy.kind === "update" ? "upsert" : "retract"],
  whyUpdates: (node) => ({
    subject: node.limit
      ? "the LIMIT, whose rows a later row can displace"
      : "the Top-N, whose rows a later row can displace",
    remedy: "rank within a window (PARTITION BY window_start, window_end), which gives each ranking once",
  }),
};

export const STATEFUL_BEHAVIOURS: Behaviours<Exclude<RelationalNode, StatelessNode>> = {
  aggregate,
  join,
  rank,
  deduplicate: {
    describe: ({ keys, keep, timeColumn, ttl, inputs: [input] }) => ({
      title: "Deduplicate",
      detail: details({
        keep,
        key: columnNames(keys, input.fields),
        order: timeColumn === undefined ? "PROCTIME" : "ROWTIME",
        ttl: ttlText(ttl),
      }),
    }),
    changes: (node) => (node.keep === "first" && !node.miniBatch ? APPEND : RETRACT),
    upsertKeys: (node) => [node.keys],
    whyUpdates: (node) => ({
      subject: `the deduplication that keeps the ${node.keep} row`,
      remedy:
        node.keep === "last"
          ? "keep the first row instead (ORDER BY the time, ascending), or deduplicate within a window"
          : "switch mini-batch off",
    }),
  },
  sort: {
    describe: ({ orderBy, offset, fetch, inputs: [input] }) => ({
      title: "Sort",
      detail: details({ orderBy: orderText(orderBy, input.fields), offset: offset || undefined, fetch }),
    }),
    changes: () => APPEND,
    upsertKeys: keysOfInput,
  },
  limit: {
    describe: ({ offset, fetch }) => ({ title: "Limit", detail: details({ offset: offset || undefined, fetch }) }),
    changes: () => APPEND,
    upsertKeys: keysOfInput,
  },
  normalize: {
    describe: ({ keys, condition, ttl, fields }) => ({
      title: "ChangelogNormalize",
      detail: details({ key: columnNames(keys, fields), condition: exprText(condition, fields), ttl: ttlText(ttl) }),
    }),
    changes: () => RETRACT,
    upsertKeys: (node) => [node.keys],
    needs: () => ["upsert"],
  },
  materialize: {
    describe: ({ keys, ttl, fields }) => ({
      title: "SinkUpsertMaterializer",
      detail: details({ key: columnNames(keys, fields), ttl: ttlText(ttl) }),
    }),
    changes: () => RETRACT,
    upsertKeys: (node) => [node.keys],
  },
};
