import { compileJoinCondition } from "../../../codegen/expressions";
import type { JoinNode } from "../../../planner/physical/relational";
import type { Row } from "../../../types/value";
import type { OperatorContext } from "../../operator";
import type { KeyedEntry, KeyedState } from "../../state/keyed-state";
import { RowList, type Link } from "../../state/row-list";
import type { StateCell } from "../../state/store";
import { TimeQueue } from "../../state/time-queue";
import { fieldsAt, nullRow, rowJoiner, stableColumns, upsertKeyOf } from "../rows";
import { TTL_ADVICE } from "../unbounded";

export interface HeldRow extends Link<HeldRow> {
  /** How many rows of the other side it is joined with. */
  matches: number;
  /** Read only with a TTL; `GONE` once the row has been taken out. */
  expiresAt: number;
}

type Bucket = KeyedEntry<RowList<HeldRow>>;

const GONE = -Infinity;

export const LEFT = 0;
export const RIGHT = 1;

/** The rows that a join holds of one input, by join key. With a TTL each row expires by itself. */
export class JoinSide {
  readonly keys: readonly number[];
  /** Whether a row of this side and one of the other meet the rest of the join's condition; absent if all do. */
  readonly condition: ((own: Row, other: Row) => boolean) | undefined;
  /** The output row for a row of this side and one of the other. */
  readonly pair: (own: Row, other: Row) => Row;
  private readonly otherNulls: Row;
  /** The key columns in which NULL matches nothing. */
  private readonly strictKeys: readonly number[];
  private readonly upserts: boolean;
  private readonly identity: readonly number[];
  private readonly ttl: number;
  private readonly byKey: KeyedState<RowList<HeldRow>>;
  private readonly expiries: StateCell<TimeQueue<HeldRow>>;
  /** The key that last lost its last row stays until another does, since a -U is mostly followed by its +U. */
  private readonly vacated: StateCell<Bucket | undefined>;

  constructor(
    node: JoinNode,
    side: typeof LEFT | typeof RIGHT,
    private readonly context: OperatorContext,
  ) {
    const input = node.inputs[side];
    const widths = node.inputs.map(({ fields }) => fields.length);
    const condition = node.condition && compileJoinCondition(node.condition, widths[LEFT], context.environment);
    const pair = rowJoiner(widths[LEFT], widths[RIGHT]);
    this.keys = side === LEFT ? node.leftKeys : node.rightKeys;
    this.condition = side === LEFT ? condition : condition && ((own, other) => condition(other, own));
    this.pair = side === LEFT ? pair : (own, other) => pair(other, own);
    this.otherNulls = nullRow(widths[1 - side]);
    this.strictKeys = this.keys.filter((_, i) => !node.nullSafe[i]);
    const upsertKey = node.batch ? undefined : upsertKeyOf(input);
    this.upserts = upsertKey !== undefined;
    this.identity = upsertKey ?? stableColumns(input.fields);
    this.ttl = node.batch ? 0 : node.ttl[side];
    this.byKey = context.state.keyed(side === LEFT ? "left rows" : "right rows", {
      keyFields: fieldsAt(input.fields, this.keys),
      ttl: this.ttl,
      rows: (list) => list.size,
    });
    this.expiries = context.state.cell(new TimeQueue());
    this.vacated = context.state.cell(undefined);
  }

  /** The output row for a row of this side that has no match. */
  padded(row: Row): Row {
    return this.pair(row, this.otherNulls);
  }

  /** False if a NULL in its key keeps the row from ever matching, so that it need not be held. */
  canMatch(row: Row): boolean {
    for (let i = 0; i < this.strictKeys.length; i++) if (row[this.strictKeys[i]] === null) return false;
    return true;
  }

  /** The first of the rows held under the key of a row of the `other` side. Follow `next` for the rest. */
  firstFor(row: Row, other: JoinSide): HeldRow | undefined {
    return this.entryFor(row, other.keys)?.value.first;
  }

  /** How many of the rows held match a row of the `other` side. */
  countFor(row: Row, other: JoinSide): number {
    const list = this.entryFor(row, other.keys)?.value;
    const { condition } = other;
    if (list === undefined || condition === undefined) return list?.size ?? 0;
    let count = 0;
    for (let held = list.first; held !== undefined; held = held.next) if (condition(row, held.row)) count++;
    return count;
  }

  /** Takes out the row with the same upsert key, if the input has such a key and the row is held. */
  takeReplaced(row: Row): HeldRow | undefined {
    return this.upserts ? this.take(row) : undefined;
  }

  take(row: Row): HeldRow | undefined {
    const entry = this.entryFor(row, this.keys);
    const held = entry?.value.find(row);
    if (entry !== undefined && held !== undefined) this.remove(entry, held);
    return held;
  }

  add(row: Row, matches: number): void {
    const entry = this.entryFor(row, this.keys) ?? this.byKey.add(row, this.keys, new RowList(this.identity));
    const held = { row, previous: undefined, next: undefined, matches, expiresAt: 0 };
    entry.value.append(held);
    if (this.ttl === 0) return;
    this.renew(held);
    this.expiries.value.push(held.expiresAt, held);
  }

  /** Changes a row's count of matches, and returns the new one. As any write does, this restarts the row's TTL. */
  countMatch(held: HeldRow, by: 1 | -1): number {
    if (this.ttl > 0) this.renew(held);
    return (held.matches += by);
  }

  /** Takes out every row. */
  *drain(): Iterable<HeldRow> {
    for (const entry of this.byKey.entries()) {
      this.byKey.remove(entry);
      for (let held = entry.value.first; held !== undefined; held = held.next) yield held;
    }
  }

  private entryFor(row: Row, columns: readonly number[]): Bucket | undefined {
    if (this.ttl > 0) this.expire();
    return this.byKey.find(row, columns);
  }

  private remove(entry: Bucket, held: HeldRow): void {
    entry.value.remove(held);
    if (this.ttl > 0) held.expiresAt = GONE;
    const vacated = this.vacated.value;
    if (entry.value.size > 0 || entry === vacated) return;
    this.vacated.value = entry;
    if (vacated?.value.size !== 0) return;
    if (this.byKey.find(vacated.key, this.byKey.keyColumns) === vacated) this.byKey.remove(vacated);
  }

  /** A key lives as long as its youngest row. */
  private renew(held: HeldRow): void {
    held.expiresAt = this.context.environment.now() + this.ttl;
    const entry = this.byKey.find(held.row, this.keys);
    if (entry !== undefined) this.byKey.touch(entry);
  }

  private expire(): void {
    const now = this.context.environment.now();
    const expiries = this.expiries.value;
    while (expiries.hasDue(now)) {
      const held = expiries.pop();
      if (held.expiresAt > now) {
        expiries.push(held.expiresAt, held);
      } else if (held.expiresAt !== GONE) {
        const entry = this.byKey.find(held.row, this.keys);
        if (entry !== undefined) this.remove(entry, held);
      }
    }
  }
}

export function unboundedJoinState({ ttl }: JoinNode): string | undefined {
  if (ttl[LEFT] > 0 && ttl[RIGHT] > 0) return undefined;
  const inputs = ttl[LEFT] > 0 ? "the right input" : ttl[RIGHT] > 0 ? "the left input" : "both inputs";
  return `It keeps every row of ${inputs}, since a match may come at any time. ${TTL_ADVICE}, or use an interval, window or temporal join.`;
}
