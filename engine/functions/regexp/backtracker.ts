import { unitsAt } from "../string/code-points";
import { foldCase, setSource } from "./char-set";
import type { Pattern, PatternNode } from "./tree";

/** The text of each group, the whole match first. A group that took no part is undefined. */
export type Match = readonly (string | undefined)[] & { readonly 0: string; readonly index: number };

/** Whether the rest of the pattern matches from this position. */
type Step = (at: number) => boolean;
type NodeOf<Kind> = Extract<PatternNode, { kind: Kind }>;

/** Matches by Java's rules, for the patterns that a native `RegExp` would read otherwise. It is several times slower. */
export class Backtracker {
  private text = "";
  private previousEnd = 0;
  /** The start and end of each group, or -1. */
  private readonly bounds: number[];
  private readonly start: Step;

  constructor({ root, groupCount }: Pattern) {
    this.bounds = new Array<number>(2 * groupCount + 2);
    this.start = this.compile({ kind: "capture", group: 0, body: root }, () => true);
  }

  find(text: string, from: number, previousEnd: number): Match | null {
    const { bounds } = this;
    this.text = text;
    this.previousEnd = previousEnd;
    bounds.fill(-1);
    for (let index = from; index <= text.length; index += unitsAt(text, index)) {
      if (!this.start(index)) continue;
      const groups = Array.from({ length: bounds.length / 2 }, (_, group) => this.groupText(group));
      return Object.assign(groups, { 0: text.slice(index, bounds[1]), index });
    }
    return null;
  }

  private groupText(group: number): string | undefined {
    const start = this.bounds[2 * group];
    return start >= 0 ? this.text.slice(start, this.bounds[2 * group + 1]) : undefined;
  }

  private compile(node: PatternNode, next: Step): Step {
    switch (node.kind) {
      case "set":
      case "anchor": {
        const advance = this.native(node.kind === "set" ? setSource(node.set) : node.source);
        return (at) => (at = advance(at)) >= 0 && next(at);
      }
      case "sequence":
        return node.items.reduceRight((rest, item) => this.compile(item, rest), next);
      case "choice": {
        const options = node.items.map((item) => this.compile(item, next));
        return (at) => options.some((option) => option(at));
      }
      case "capture":
        return this.capture(node, next);
      case "atomic": {
        let end = 0;
        const body = this.compile(node.body, (at) => (end = at) >= 0);
        return (at) => body(at) && next(end);
      }
      case "look": {
        const holds = node.behind ? this.lookbehind(node.body) : this.compile(node.body, () => true);
        return (at) => holds(at) !== node.negated && next(at);
      }
      case "repeat":
        return node.body.kind === "set" ? this.run(node, setSource(node.body.set), next) : this.loop(node, next);
      case "previous-end":
        return (at) => at === this.previousEnd && next(at);
      case "reference":
        return this.reference(node, next);
    }
  }

  /** Gives the position after a match of a JavaScript pattern, or -1. */
  private native(source: string): (at: number) => number {
    const expression = new RegExp(source, "uy");
    return (at) => {
      expression.lastIndex = at;
      return expression.test(this.text) ? expression.lastIndex : -1;
    };
  }

  private capture({ group, body }: NodeOf<"capture">, next: Step): Step {
    const { bounds } = this;
    let opened = -1;
    const inside = this.compile(body, (at) => {
      const [start, end] = [bounds[2 * group], bounds[2 * group + 1]];
      bounds[2 * group] = opened;
      bounds[2 * group + 1] = at;
      if (next(at)) return true;
      bounds[2 * group] = start;
      bounds[2 * group + 1] = end;
      return false;
    });
    return (at) => {
      const outer = opened;
      opened = at;
      const matched = inside(at);
      opened = outer;
      return matched;
    };
  }

  private lookbehind(body: PatternNode): Step {
    let end = 0;
    const inside = this.compile(body, (at) => at === end);
    return (at) => {
      end = at;
      for (let start = at; start >= 0; start -= unitsAt(this.text, start - 2)) if (inside(start)) return true;
      return false;
    };
  }

  /** A repeated single character, which needs no stack however long the run. */
  private run({ min, max, lazy }: NodeOf<"repeat">, source: string, next: Step): Step {
    const advance = this.native(source);
    return (start) => {
      const ends: number[] = [];
      for (let at = start, count = 0; at >= 0 && count <= max; at = advance(at), count++) {
        if (count < min) continue;
        if (!lazy) ends.push(at);
        else if (next(at)) return true;
      }
      return ends.findLast((end) => next(end)) !== undefined;
    };
  }

  private loop({ min, max, lazy, body }: NodeOf<"repeat">, next: Step): Step {
    let rounds = 0;
    let roundStart = -1;
    const attempt = (at: number, done: number): boolean => {
      const [outerRounds, outerStart] = [rounds, roundStart];
      rounds = done + 1;
      roundStart = at;
      const matched = round(at);
      rounds = outerRounds;
      roundStart = outerStart;
      return matched;
    };
    const proceed = (at: number, done: number): boolean => {
      if (done < min) return attempt(at, done);
      if (done >= max) return next(at);
      return lazy ? next(at) || attempt(at, done) : attempt(at, done) || next(at);
    };
    // An empty round counts, and ends the loop.
    const round = this.compile(body, (at) => (at === roundStart ? next(at) : proceed(at, rounds)));
    return (at) => proceed(at, 0);
  }

  private reference({ group, folding }: NodeOf<"reference">, next: Step): Step {
    const folded = (text: string): string =>
      folding === "none" ? text : Array.from(text, (char) => foldCase(char.codePointAt(0) ?? 0, folding)).join();
    return (at) => {
      const wanted = this.groupText(group);
      if (wanted === undefined) return false;
      return folded(this.text.slice(at, at + wanted.length)) === folded(wanted) && next(at + wanted.length);
    };
  }
}
