import * as v from "valibot";
import type { Action, CellSource, Replay } from "./protocol";

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const time = v.pipe(v.number(), v.safeInteger());
const instant = v.object({ time, step: count });
const source = v.object({ resultId: v.string(), nodeId: count });

const cell: v.GenericSchema<CellSource> = v.variant("kind", [
  v.object({ id: v.string(), kind: v.picklist(["sql", "javascript", "postgres"]), text: v.string() }),
  v.object({
    id: v.string(),
    kind: v.literal("file"),
    name: v.string(),
    content: v.union([v.string(), v.instance(Uint8Array), v.blob()]),
  }),
]);

const action: v.GenericSchema<Action> = v.variant("kind", [
  v.object({ kind: v.literal("run"), cells: v.array(cell) }),
  v.object({ kind: v.literal("stop"), cellId: v.optional(v.string()) }),
  v.object({ kind: v.literal("remove"), cellId: v.string() }),
  v.object({
    kind: v.literal("inject"),
    source,
    eventTime: v.pipe(v.number(), v.finite()),
    partition: v.optional(count),
    values: v.optional(v.array(v.tuple([v.string(), v.nullable(v.string())]))),
  }),
  v.object({ kind: v.literal("stall"), source, partition: v.optional(count), stalled: v.boolean() }),
  v.object({ kind: v.literal("produce"), topic: v.string(), text: v.string(), keySeparator: v.optional(v.string()) }),
]);

const replay = v.object({ actions: v.array(v.object({ at: instant, action })), until: instant, paused: v.boolean() });

/** A replay comes from a stranger's link. */
export function checkReplay(given: unknown): Replay {
  const result = v.safeParse(replay, given);
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new TypeError(`The recorded run is damaged at ${v.getDotPath(issue) ?? "its start"}: ${issue.message}`);
}
