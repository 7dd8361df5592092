import type { Field } from "../../planner/field";
import { nameText } from "../../sql/quote";

export const TTL_ADVICE = "SET 'table.exec.state.ttl' to forget what has not changed for a while";

/** Explains state that holds `what` for each key. There is nothing to explain with a TTL, or with a single group. */
export function growsWithKeys(
  what: string,
  keyFields: readonly Field[],
  ttl: number,
  otherWay?: string,
): string | undefined {
  if (ttl > 0 || keyFields.length === 0) return undefined;
  const names = keyFields.map((field) => nameText(field.name)).join(", ");
  const key = keyFields.length === 1 ? names : `(${names})`;
  return `It keeps ${what} for every ${key} that it has seen. ${TTL_ADVICE}${otherWay ? `, or ${otherWay}` : ""}.`;
}
