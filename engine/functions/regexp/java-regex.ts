import { SqlError } from "../../sql/error";
import { unitsAt } from "../string/code-points";
import { Backtracker, type Match } from "./backtracker";
import { parsePattern } from "./parse";
import { InvalidPattern } from "./scanner";
import { translate } from "./translate";

/** A regular expression that means what it means to Java 17, except that it never splits a surrogate pair. */
export class JavaRegex {
  readonly groupCount: number;
  private readonly engine: RegExp | Backtracker;

  /** Throws `InvalidPattern` for what Java refuses. */
  constructor(readonly source: string) {
    const pattern = parsePattern(source);
    const native = translate(pattern.root);
    this.groupCount = pattern.groupCount;
    this.engine = native === undefined ? new Backtracker(pattern) : new RegExp(native, "gu");
  }

  /** The first match at or after `from`. */
  find(text: string, from = 0, previousEnd = from): Match | null {
    const { engine } = this;
    try {
      if (engine instanceof Backtracker) return engine.find(text, from, previousEnd);
      engine.lastIndex = from;
      const match = engine.exec(text);
      // V8 lets an empty match stand between the halves of a pair.
      return match && unitsAt(text, match.index - 1) === 2 ? this.find(text, match.index + 1) : match;
    } catch (cause) {
      const shown = this.source.slice(0, 200);
      throw new SqlError(`The regular expression '${shown}' is too complex for a text of ${text.length} characters.`, {
        hint: "Repeat a class, as in [ab]*, rather than a group, as in (a|b)*.",
        cause,
      });
    }
  }

  /** The match that follows `previous`. */
  findNext(text: string, previous: Match): Match | null {
    const end = previous.index + previous[0].length;
    return this.find(text, previous[0] === "" ? end + unitsAt(text, end) : end, end);
  }

  /** The replacement is plain text. */
  replaceAll(text: string, replacement: string): string {
    let result = "";
    let end = 0;
    for (let match = this.find(text); match; match = this.findNext(text, match)) {
      result += text.slice(end, match.index) + replacement;
      end = match.index + match[0].length;
    }
    return result + text.slice(end);
  }

  /** As Java's `String.split`: at most `limit` parts or, with a limit of 0, all but the empty ones at the end. */
  split(text: string, limit: number): string[] {
    const parts: string[] = [];
    let end = 0;
    for (let match = this.find(text); match && parts.length + 1 !== limit; match = this.findNext(text, match)) {
      if (match.index === 0 && match[0] === "") continue;
      parts.push(text.slice(end, match.index));
      end = match.index + match[0].length;
    }
    if (parts.length === 0) return [text];
    parts.push(text.slice(end));
    while (limit === 0 && parts.at(-1) === "") parts.pop();
    return parts;
  }
}

/** The compiled pattern, or why Java would refuse it. */
export function compileRegex(source: string): JavaRegex | InvalidPattern {
  try {
    return new JavaRegex(source);
  } catch (error) {
    if (error instanceof InvalidPattern) return error;
    throw error;
  }
}
