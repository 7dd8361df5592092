import { describeDuration } from "../../sql/duration";
import { isTimestamp } from "../../types/predicates";
import { APPEND, isAppendOnly, RETRACT, type ChangelogMode } from "../../types/value";
import { namesOf } from "../logical/columns";
import type { Behaviours, Draft, Keys } from "../physical/behaviour";
import { aggregateText, columnNames, details, orderText } from "../physical/describe-tools";
import { afterMatchText, frameText, joinText, overCallText, patternText, timeText, windowText } from "./describe";
import type { TemporalNode, WindowAggregateNode, WindowRankNode } from "./nodes";

const appends = (): ChangelogMode => APPEND;
const inputChanges = (node: Draft<TemporalNode>): ChangelogMode => node.inputs[0].changelog;
const inputKeys = (node: Draft<TemporalNode>): Keys => node.inputs[0].upsertKeys;

export const physicalBehaviours: Behaviours<TemporalNode> = {
  windowTable: {
    describe: ({ windowing, timeColumn, partitionBy, fields }) => ({
      title: "WindowTableFunction",
      detail: details({
        window: windowText(windowing.spec),
        time: timeText(timeColumn, fields),
        partitionBy: columnNames(partitionBy, fields),
      }),
    }),
    changes: inputChanges,
    needs: (_, wanted) => [wanted],
  },
  windowAggregate: {
    describe({ windowing, timeColumn, attached, keys, calls, groupWindow, inputs: [input], fields }) {
      const groupBy = keys.filter((key) => typeof key === "number");
      const detail = details({
        groupBy: columnNames(groupBy, input.fields),
        window: windowText(windowing.spec),
        time: timeText(attached?.end ?? timeColumn, input.fields),
        select: calls.map((call, i) => aggregateText(call, input.fields, fields[keys.length + i].name)),
      });
      return { title: groupWindow ? "GroupWindowAggregate" : "WindowAggregate", detail };
    },
    changes: ({ firing, inputs: [input] }) =>
      firing ? { ...RETRACT, delete: !isAppendOnly(input.changelog) } : APPEND,
    upsertKeys: windowAggregateKeys,
    whyUpdates: ({ firing }) =>
      firing && {
        subject: "a group window that fires early or late",
        remedy: "Turn off 'table.exec.emit.early-fire.enabled' and 'table.exec.emit.late-fire.enabled'.",
      },
  },
  windowRank: {
    describe: ({ windowing, partitionBy, orderBy, range, keep, fields }) => ({
      title: keep ? "WindowDeduplicate" : "WindowRank",
      detail: details({
        window: windowText(windowing.spec),
        partitionBy: columnNames(partitionBy, fields),
        orderBy: orderText(orderBy, fields),
        keep: keep ?? `${range.start} to ${range.end}`,
      }),
    }),
    changes: appends,
    upsertKeys: windowRankKeys,
  },
  windowJoin: {
    describe: (node) => ({
      title: "WindowJoin",
      detail: details({ window: windowText(node.windowing.spec), ...joinText(node) }),
    }),
    changes: appends,
  },
  intervalJoin: {
    describe(node) {
      const [left, right] = node.inputs.map((input, side) => timeText(node.timeColumns?.[side], input.fields));
      const bounds = `${describeDuration(node.lower)} <= left.${left} - right.${right} <= ${describeDuration(node.upper)}`;
      return { title: "IntervalJoin", detail: details({ ...joinText(node), bounds }) };
    },
    changes: appends,
  },
  temporalJoin: {
    describe: (node) => ({
      title: "TemporalJoin",
      detail: details({ ...joinText(node), asOf: timeText(node.timeColumns[0], node.fields) }),
    }),
    changes: inputChanges,
    upsertKeys: inputKeys,
    needs: (_, wanted) => [wanted, "either"],
  },
  over: {
    describe({ window: { partitionBy, orderBy, frame }, calls, inputs: [input], fields }) {
      const detail = details({
        partitionBy: columnNames(partitionBy, fields),
        orderBy: orderText(orderBy, fields),
        frame: frameText(frame, orderBy.length > 0 && isTimestamp(fields[orderBy[0].column].type)),
        select: calls.map((call, i) => overCallText(call, fields, fields[input.fields.length + i].name)),
      });
      return { title: "OverAggregate", detail };
    },
    changes: ({ order }) => (order === "value" ? RETRACT : APPEND),
    upsertKeys: inputKeys,
    whyUpdates: ({ order }) =>
      order === "value"
        ? { subject: "OVER in order of an ordinary column", remedy: "Order the window by a time attribute." }
        : undefined,
  },
  timeSort: {
    describe: ({ orderBy, fields }) => ({
      title: "TemporalSort",
      detail: details({ orderBy: orderText(orderBy, fields) }),
    }),
    changes: appends,
    upsertKeys: inputKeys,
  },
  match: {
    describe(node) {
      const { partitionBy, orderBy, variables, within } = node.pattern;
      const { fields } = node.inputs[0];
      const detail = details({
        partitionBy: columnNames(partitionBy, fields),
        orderBy: orderText(orderBy, fields),
        pattern: patternText(variables),
        within: within === Infinity ? undefined : describeDuration(within),
        skip: afterMatchText(node.pattern),
        measures: namesOf(node).slice(partitionBy.length),
      });
      return { title: "Match", detail };
    },
    changes: appends,
  },
};

/** The group keys with any one column that tells the window. Cumulating windows share their start. */
function windowAggregateKeys({ keys, windowing }: Draft<WindowAggregateNode>): Keys {
  const groupKeys = keys.flatMap((key, i) => (typeof key === "number" ? i : []));
  return keys.flatMap((key, i) => {
    const identifies = key === "end" || key === "time" || (key === "start" && windowing.spec.kind !== "cumulate");
    return identifies ? [[...groupKeys, i].sort((a, b) => a - b)] : [];
  });
}

function windowRankKeys({ partitionBy, attached, range, outputRank, fields }: Draft<WindowRankNode>): Keys {
  const partition = [...partitionBy, attached.start, attached.end].sort((a, b) => a - b);
  if (range.start === range.end) return [partition];
  return outputRank ? [[...partition, fields.length - 1]] : [];
}
