import type { JoinNode } from "../../../planner/physical/relational";
import type { Row } from "../../../types/value";
import type { OperatorContext } from "../../operator";
import { cloneState } from "../../state/clone";
import type { Entry } from "../../state/entry";
import type { KeyedState } from "../../state/keyed-state";
import { RowList, UNHASHED, type Link } from "../../state/row-list";
import type { StateCell } from "../../state/store";
import { TimeQueue } from "../../state/time-queue";
import { fieldsAt, stableColumns, upsertKeyOf } from "../rows";
import { JoinSide, STATE_NAMES, type Side } from "./side";

export interface HeldRow extends Link<HeldRow> {
  /** How many rows of the other side it is joined with. */
  matches: number;
  /** Read only with a TTL; `GONE` once the row has been taken out. */
  expiresAt: number;
}

/** The rows of one key. */
class Bucket extends RowList<HeldRow> {
  expiries: TimeQueue<HeldRow> | undefined = undefined;
}

const GONE = -Infinity;

function hold(row: Row, matches: number, hash = UNHASHED): HeldRow {
  return { row, previous: undefined, next: undefined, nextInSlot: undefined, hash, matches, expiresAt: 0 };
}

/** A side from which any row can be taken out again. With a TTL each row expires by itself. */
export class ListedSide extends JoinSide<HeldRow> {
  private readonly upserts: boolean;
  private readonly identity: readonly number[];
  private readonly ttl: number;
  private readonly byKey: KeyedState<Bucket>;
  /** A key is in here once for each item of its own `expiries`, at the same time. */
  private readonly expiries: StateCell<TimeQueue<Entry<Bucket>>>;
  /** The key that last lost its last row stays until another does, since a -U is mostly followed by its +U. */
  private readonly vacated: StateCell<Entry<Bucket> | undefined>;

  constructor(
    node: JoinNode,
    side: Side,
    private readonly context: OperatorContext,
  ) {
    super(node, side, context);
    const input = node.inputs[side];
    const upsertKey = node.batch ? undefined : upsertKeyOf(input);
    this.upserts = upsertKey !== undefined;
    this.identity = Object.freeze([...(upsertKey ?? stableColumns(input.fields))]);
    this.ttl = node.batch ? 0 : node.ttl[side];
    this.byKey = context.state.keyed<Bucket>(STATE_NAMES[side], {
      keyFields: fieldsAt(input.fields, this.keys),
      ttl: this.ttl,
      rows: (bucket) => bucket.size,
      copy: this.ttl > 0 ? cloneState : (bucket) => this.copyOf(bucket),
    });
    this.expiries = context.state.cell(new TimeQueue());
    this.vacated = context.state.cell(undefined);
  }

  first(row: Row, columns: readonly number[]): HeldRow | undefined {
    return this.entryFor(row, columns)?.value.first;
  }

  after(held: HeldRow): HeldRow | undefined {
    return held.next;
  }

  /** How many of the rows held match a row of the `other` side. */
  countFor(row: Row, other: ListedSide): number {
    const bucket = this.entryFor(row, other.keys)?.peek;
    const { condition } = other;
    if (bucket === undefined || condition === undefined) return bucket?.size ?? 0;
    let count = 0;
    for (let held = bucket.first; held !== undefined; held = held.next) if (condition(row, held.row)) count++;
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
    const entry = this.entryFor(row, this.keys) ?? this.byKey.add(row, this.keys, new Bucket(this.identity));
    const held = hold(row, matches);
    entry.value.append(held);
    if (this.ttl === 0) return;
    this.renew(held);
    this.awaitExpiry(entry, held);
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
      for (let held = entry.peek.first; held !== undefined; held = held.next) yield held;
    }
  }

  private copyOf(bucket: Bucket): Bucket {
    const copy = new Bucket(this.identity);
    for (let held = bucket.first; held !== undefined; held = held.next)
      copy.append(hold(held.row, held.matches, held.hash));
    return copy;
  }

  private entryFor(row: Row, columns: readonly number[]): Entry<Bucket> | undefined {
    if (this.ttl > 0) this.expire();
    return this.byKey.find(row, columns);
  }

  private remove(entry: Entry<Bucket>, held: HeldRow): void {
    entry.value.remove(held);
    if (this.ttl > 0) held.expiresAt = GONE;
    const vacated = this.vacated.value;
    if (entry.peek.size > 0 || entry === vacated) return;
    this.vacated.value = entry;
    if (vacated?.peek.size !== 0) return;
    if (this.byKey.find(vacated.key, this.byKey.keyColumns) === vacated) this.byKey.remove(vacated);
  }

  /** A key lives as long as its youngest row. */
  private renew(held: HeldRow): void {
    held.expiresAt = this.context.environment.now() + this.ttl;
    const entry = this.byKey.find(held.row, this.keys);
    if (entry !== undefined) this.byKey.touch(entry);
  }

  private awaitExpiry(entry: Entry<Bucket>, held: HeldRow): void {
    (entry.value.expiries ??= new TimeQueue()).push(held.expiresAt, held);
    this.expiries.value.push(held.expiresAt, entry);
  }

  private expire(): void {
    const now = this.context.environment.now();
    const expiries = this.expiries.value;
    while (expiries.hasDue(now)) {
      const entry = expiries.pop();
      const held = (entry.value.expiries as TimeQueue<HeldRow>).pop();
      if (held.expiresAt > now) this.awaitExpiry(entry, held);
      else if (held.expiresAt !== GONE) this.remove(entry, held);
    }
  }
}
