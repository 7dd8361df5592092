import { type Json, JsonNumber } from "./tree";

const MAX_JSON_DEPTH = 1000;

/** Why a text is not JSON. It is no `Error`, since bad documents can be as common as good ones and a trace is slow. */
export class MalformedJson {
  constructor(
    readonly expected: string,
    readonly offset: number,
  ) {}

  get message(): string {
    return `expected ${this.expected} at character ${this.offset + 1}`;
  }
}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const WORD = /(?:true|false|null)(?!\w)/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = Array.from(
  '"\\,:[]{}',
  (char) => char.charCodeAt(0),
);

class JsonParser {
  at = 0;

  constructor(
    private readonly text: string,
    private readonly repeatedKeys: boolean,
  ) {}

  /** The code of the next unit that is not white space; NaN at the end. */
  peek(): number {
    let code = this.text.charCodeAt(this.at);
    while (code === 32 || code === 10 || code === 13 || code === 9) code = this.text.charCodeAt(++this.at);
    return code;
  }

  value(depth: number): Json {
    const code = this.peek();
    if (code === QUOTE) return this.string();
    if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      if (depth === MAX_JSON_DEPTH) throw new MalformedJson(`no more than ${MAX_JSON_DEPTH} levels`, this.at);
      this.at++;
      return code === OPEN_OBJECT ? this.object(depth + 1) : this.array(depth + 1);
    }
    if (code < COLON) return new JsonNumber(this.token(NUMBER, "a value"));
    const word = this.token(WORD, "a value");
    return word === "null" ? null : word === "true";
  }

  private take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  private token(pattern: RegExp, expected: string): string {
    const start = (pattern.lastIndex = this.at);
    if (!pattern.test(this.text)) throw new MalformedJson(expected, start);
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private string(): string {
    const { text } = this;
    const start = this.at++;
    let escaped = false;
    for (let code = text.charCodeAt(this.at); code !== QUOTE; code = text.charCodeAt(this.at)) {
      if (!(code >= 32)) throw new MalformedJson("a closing quote", this.at);
      if (code === BACKSLASH) escaped = this.token(ESCAPE, "an escape such as \\n") !== "";
      else this.at++;
    }
    this.at++;
    return escaped ? (JSON.parse(text.slice(start, this.at)) as string) : text.slice(start + 1, this.at - 1);
  }

  private array(depth: number): Json {
    const items: Json[] = [];
    if (this.take(CLOSE_ARRAY)) return items;
    do items.push(this.value(depth));
    while (this.take(COMMA));
    if (!this.take(CLOSE_ARRAY)) throw new MalformedJson("a comma or ]", this.at);
    return items;
  }

  private object(depth: number): Json {
    const members = new Map<string, Json>();
    if (this.take(CLOSE_OBJECT)) return members;
    do {
      if (this.peek() !== QUOTE) throw new MalformedJson("a name in double quotes", this.at);
      const name = this.string();
      if (!this.repeatedKeys && members.has(name)) throw new MalformedJson(`a key other than ${name}`, this.at);
      if (!this.take(COLON)) throw new MalformedJson("a colon", this.at);
      members.set(name, this.value(depth));
    } while (this.take(COMMA));
    if (!this.take(CLOSE_OBJECT)) throw new MalformedJson("a comma or }", this.at);
    return members;
  }
}

/**
 * Reads the first value of a text. Like Flink, it ignores what follows, unless `whole` is set. Of equal keys the last
 * wins, if `repeatedKeys` allows them.
 */
export function parseJson(text: string, whole = false, repeatedKeys = true): Json | MalformedJson {
  const parser = new JsonParser(text, repeatedKeys);
  try {
    const json = parser.value(0);
    // A number has no closing mark, so even a lenient reading needs a space or the end after it.
    if (json instanceof JsonNumber && text.charCodeAt(parser.at) > 32) return new MalformedJson("the end", parser.at);
    return whole && !Number.isNaN(parser.peek()) ? new MalformedJson("the end", parser.at) : json;
  } catch (error) {
    if (error instanceof MalformedJson) return error;
    throw error;
  }
}
