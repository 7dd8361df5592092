import { compilePredicate, compileProjection } from "../../../../codegen/expressions";
import type { Environment } from "../../../../functions/environment";
import type { PatternExpressions, RowPattern } from "../../../../planner/temporal/terms";
import { SqlError } from "../../../../sql/error";
import type { Row } from "../../../../types/value";
import { Fifo } from "../fifo";
import { buildAutomaton, END, NONE, type Automaton } from "./automaton";
import { compileReads, MatchView } from "./reads";

/** One way of reading adjacent rows as the start of the pattern, or as all of it. See `MatchView`. */
export interface Run {
  readonly state: number;
  readonly starts: readonly number[];
  readonly end: number;
  readonly startTime: number;
  readonly endTime: number;
}

/** How far matching has got in one partition. Both lists of runs are in order of their first rows. */
export class Search {
  /** From the first row of the oldest run on, which is at position `base`. */
  readonly rows = new Fifo<Row>();
  base = 0;
  partial: Run[] = [];
  /** Each waits until no run that started before it is still under way. */
  complete: Run[] = [];
}

const NO_STARTS: readonly number[] = [];

/** Follows every run of a pattern at once, a row at a time, and never goes back. */
export class Matcher {
  private readonly automaton: Automaton;
  private readonly view = new MatchView();
  private readonly conditions: readonly (() => boolean)[];
  /** A condition that reads only the row being tested gives every run the same verdict, so it is tested once. */
  private readonly readsOwnRow: readonly boolean[];
  private readonly verdicts: (boolean | undefined)[];
  private readonly measures: () => Row;

  constructor(
    private readonly pattern: RowPattern,
    environment: Environment,
  ) {
    this.automaton = buildAutomaton(pattern.variables);
    this.verdicts = pattern.variables.map(() => undefined);
    this.readsOwnRow = pattern.variables.map(({ condition }, variable) => readsOnlyOwnRow(condition, variable));
    this.conditions = pattern.variables.map(({ condition }) => {
      if (condition === undefined) return () => true;
      const read = compileReads(condition.reads, this.view, environment);
      const test = compilePredicate(condition.expressions[0], environment);
      return () => test(read());
    });
    const read = compileReads(pattern.measures.reads, this.view, environment);
    const project = compileProjection(pattern.measures.expressions, environment);
    this.measures = () => project(read());
  }

  /** Offers the next row to every run, and starts a run with it if it can. */
  step(search: Search, row: Row, time: number): void {
    search.rows.push(row);
    for (let i = 0; i < this.verdicts.length; i++) this.verdicts[i] = undefined;
    this.look(search, search.base + search.rows.size, time);
    const runs = search.partial;
    if (runs.length > 0) search.partial = [];
    for (let i = 0, count = runs.length; i < count; i++) {
      this.offer(search, runs[i].state, runs[i].starts, runs[i].startTime);
    }
    this.offer(search, this.automaton.start, NO_STARTS, time);
  }

  /** Gives up the runs that a row of this time would make too long. */
  expire(search: Search, time: number): void {
    const { partial } = search;
    let expired = 0;
    while (expired < partial.length && time - partial[expired].startTime >= this.pattern.within) expired++;
    if (expired > 0) partial.splice(0, expired);
  }

  /** Takes the next match that nothing can come before, and drops the runs that AFTER MATCH skips. */
  takeMatch(search: Search): Run | undefined {
    const { complete, partial } = search;
    if (complete.length === 0 || (partial.length > 0 && partial[0].starts[0] < complete[0].starts[0])) return undefined;
    const [match] = complete;
    const resume = this.resumeAt(search, match);
    search.complete = complete.filter((run) => run.starts[0] >= resume);
    search.partial = partial.filter((run) => run.starts[0] >= resume);
    return match;
  }

  /** `time` is that of the row or the watermark that released the match. */
  measure(search: Search, match: Run, time: number): Row {
    this.lookAtMatch(search, match, time);
    return this.measures();
  }

  /** Forgets the rows that no run holds. */
  trim(search: Search): void {
    const { rows, base, partial, complete } = search;
    let first = base + rows.size;
    if (partial.length > 0) first = partial[0].starts[0];
    if (complete.length > 0) first = Math.min(first, complete[0].starts[0]);
    rows.drop(first - base);
    search.base = first;
  }

  private offer(search: Search, from: number, starts: readonly number[], startTime: number): void {
    const { states } = this.automaton;
    const { end, time: endTime } = this.view;
    this.view.starts = starts;
    for (let at = from; at !== NONE && at !== END && this.isOpen(at); at = states[at].skip) {
      const { variable, next } = states[at];
      if (!this.takes(variable)) continue;
      const run = { state: next, starts: extended(starts, variable, end - 1), end, startTime, endTime };
      if (next !== END) search.partial.push(run);
      if (this.canEnd(next)) insertInOrder(search.complete, run);
    }
  }

  private canEnd(from: number): boolean {
    const { states } = this.automaton;
    let at = from;
    while (at !== END && states[at].skip !== NONE && this.isOpen(at)) at = states[at].skip;
    return at === END;
  }

  private isOpen(state: number): boolean {
    const { unless } = this.automaton.states[state];
    return unless === NONE || !this.takes(unless);
  }

  private takes(variable: number): boolean {
    this.view.variable = variable;
    if (!this.readsOwnRow[variable]) return this.conditions[variable]();
    return (this.verdicts[variable] ??= this.conditions[variable]());
  }

  private resumeAt(search: Search, match: Run): number {
    const { afterMatch, variables } = this.pattern;
    if (!("variable" in afterMatch)) return afterMatch.kind === "pastLastRow" ? match.end : match.starts[0] + 1;
    this.lookAtMatch(search, match, match.endTime);
    const start = this.view.startOf(afterMatch.variable);
    const end = this.view.startOf(afterMatch.variable + 1);
    const resume = afterMatch.kind === "toFirst" ? start : end - 1;
    if (start < end && resume > match.starts[0]) return resume;
    const { name } = variables[afterMatch.variable];
    const reason =
      start < end ? "that is the first row of the match, which would be found again" : `it took no row in this match`;
    throw new SqlError(`AFTER MATCH cannot skip to ${name}: ${reason}.`, {
      hint: "Skip to a variable that always takes a later row, or use SKIP TO NEXT ROW or SKIP PAST LAST ROW.",
    });
  }

  private look({ rows, base }: Search, end: number, time: number): void {
    const { view } = this;
    view.rows = rows;
    view.base = base;
    view.end = end;
    view.time = time;
  }

  private lookAtMatch(search: Search, { starts, end }: Run, time: number): void {
    this.look(search, end, time);
    this.view.starts = starts;
    this.view.variable = starts.length - 1;
  }
}

function readsOnlyOwnRow(condition: PatternExpressions | undefined, variable: number): boolean {
  return (condition?.reads ?? []).every(
    (read) => read.kind === "last" && read.offset === 0 && (read.variable === variable || read.variable === "all"),
  );
}

/** The starts once `variable` has taken the row at `position`. Variables passed over start there too, and are empty. */
function extended(starts: readonly number[], variable: number, position: number): readonly number[] {
  if (variable < starts.length) return starts;
  const longer = new Array<number>(variable + 1);
  for (let i = 0; i <= variable; i++) longer[i] = i < starts.length ? starts[i] : position;
  return longer;
}

function insertInOrder(runs: Run[], run: Run): void {
  let place = runs.length;
  while (place > 0 && runs[place - 1].starts[0] > run.starts[0]) place--;
  if (place === runs.length) runs.push(run);
  else runs.splice(place, 0, run);
}
