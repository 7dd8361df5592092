import { hashKey, type HashKey } from "../types/identity";
import {
  DELETE,
  INSERT,
  isAppendOnly,
  OPS,
  UPDATE_AFTER,
  UPDATE_BEFORE,
  type ChangelogMode,
  type RowKind,
} from "../types/value";
import type { NodeObserver } from "./observer";
import type { RunningNode } from "./running-node";

/**
 * Holds every node to the protocol between operators, for tests: rows have the planned width, changes are of the
 * planned kinds, watermarks rise, and nothing is retracted that was not sent. It assumes well-formed sources.
 */
export function checkProtocol(node: RunningNode): NodeObserver {
  const { changelog, fields, kind: nodeKind } = node.plan;
  const seen = node.state.cell({ watermark: -Infinity, rows: new Map<HashKey, number>() });
  // In an upsert stream a delete need carry only the key, and an update replaces a row without retracting it.
  const retracts = !isAppendOnly(changelog) && (changelog.updateBefore || !changelog.updateAfter);

  function refuse(what: string): never {
    throw new Error(`The ${nodeKind} operator ${what}.`);
  }

  return {
    output: (handler) => (kind, row) => {
      if (row.length !== fields.length) refuse(`sent ${row.length} values for ${fields.length} columns`);
      if ((row as readonly unknown[]).includes(undefined)) refuse("sent an undefined value");
      if (!allows(changelog, kind)) refuse(`sent ${OPS[kind]}, which its plan rules out`);
      if (retracts) {
        const key = hashKey(row);
        const count = (seen.value.rows.get(key) ?? 0) + (kind === INSERT || kind === UPDATE_AFTER ? 1 : -1);
        if (count < 0) refuse(`retracted a row that it never sent: ${key}`);
        seen.value.rows.set(key, count);
      }
      handler(kind, row);
    },
    watermark(watermark) {
      if (!(watermark > seen.value.watermark)) refuse(`had its watermark fall to ${watermark}`);
      seen.value.watermark = watermark;
    },
  };
}

function allows(mode: ChangelogMode, kind: RowKind): boolean {
  if (kind === UPDATE_BEFORE) return mode.updateBefore;
  if (kind === UPDATE_AFTER) return mode.updateAfter;
  return kind === DELETE ? mode.delete : true;
}
