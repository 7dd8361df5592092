// The words in which the grammar is written. Chevrotain first runs every rule once, taking all branches with blank
// tokens, so a rule decides what to read only through these, and puts any other logic in `act`.
import { tokenMatcher, type IOrAlt, type IToken, type TokenType } from "chevrotain";
import { SqlError, type ErrorDetails } from "../error";
import { spanOf, terminalOf } from "../lexer";
import type { Span } from "../span";
import { NameToken, terminal } from "../tokens";
import { SqlParser, type Expectation, type Mismatch, type RuleDefinition } from "./parser";

export type Rule<T, Args extends unknown[] = []> = ((...args: Args) => T) & { readonly index: number };

const rules: RuleDefinition[] = [];
const phrases = new Map<string, readonly TokenType[]>();
let parser: SqlParser;
let source = "";

export function rule<T, Args extends unknown[] = []>(name: string, body: (...args: Args) => T): Rule<T, Args> {
  const index = rules.push({ name, body: body as RuleDefinition["body"] }) - 1;
  return Object.assign((...args: Args) => parser.invoke(index, args) as T, { index });
}

/** With `validate`, throws if the grammar is ambiguous. That takes time, so only a test asks for it. */
export function buildParser(options: { readonly validate: boolean }): SqlParser {
  parser = new SqlParser(rules, options);
  parser.analyse();
  return parser;
}

export function runRule<T>(
  start: Rule<T>,
  text: string,
  tokens: IToken[],
): { readonly value: T; readonly mismatch?: Mismatch } {
  source = text;
  const { value, mismatch } = (parser ?? buildParser({ validate: false })).run(start.index, tokens);
  return { value: value as T, mismatch };
}

function terminalsOf(phrase: string): readonly TokenType[] {
  let types = phrases.get(phrase);
  if (!types) phrases.set(phrase, (types = phrase.split(" ").map(terminal)));
  return types;
}

/** The keyword or symbol that lies ahead; 1 is the next. */
export function peek(ahead = 1): string {
  return terminalOf(parser.peek(ahead));
}

export function comesNext(type: TokenType, ahead = 1): boolean {
  return tokenMatcher(parser.peek(ahead), type);
}

export function here(): number {
  return parser.peek(1).startOffset;
}

/** From an offset to the end of the last token that was read. */
export function since(start: number): Span {
  return parser.recording ? { start, end: start } : { start, end: spanOf(parser.peek(0)).end };
}

export function textOf({ start, end }: Span): string {
  return source.slice(start, end);
}

/** Whether a line break stands between the last token that was read and the next. */
export function startsLine(): boolean {
  return parser.recording || /[\n\r]/.test(textOf({ start: lastSpan().end, end: here() }));
}

export function nextSpan(): Span {
  return spanOf(parser.peek(1));
}

export function lastSpan(): Span {
  return since(parser.peek(0).startOffset);
}

/** Logic that must not see the blank values of the recording run. */
export function act<T>(action: () => T): T {
  return parser.recording ? (undefined as T) : action();
}

/** Refuses something that is well formed. */
export function refuse(message: string, details: ErrorDetails): never {
  return act(() => {
    throw new SqlError(message, details);
  });
}

export function take(type: TokenType, what: Expectation): IToken {
  parser.expect(what);
  return parser.take(type);
}

/** Reads keywords and symbols, given with spaces between them. */
export function read(phrase: string): true {
  for (const type of terminalsOf(phrase)) take(type, type.name);
  return true;
}

/** A keyword that could be a name counts only if the rest of its phrase begins to follow. */
function gateOf(phrase: string): (() => boolean) | undefined {
  const [first, second] = terminalsOf(phrase);
  return second && first.CATEGORIES?.includes(NameToken) ? () => comesNext(second, 2) : undefined;
}

function expectIf(gate: (() => boolean) | undefined, what: Expectation | readonly Expectation[]): void {
  if (!parser.recording && (gate?.() ?? true)) parser.expect(what);
}

/** `[ PHRASE body ]` */
export function after<T>(phrase: string, body: () => T, gate?: () => boolean): T | undefined {
  expectIf(gate, phrase);
  return parser.optional(phrase, () => read(phrase) && body(), gate ?? gateOf(phrase));
}

/** `[ PHRASE ]` */
export function accept(phrase: string, gate?: () => boolean): boolean {
  return after(phrase, () => true, gate) !== undefined;
}

/** `[ body ]` */
export function optional<T>(what: Expectation, body: () => T, gate?: () => boolean): T | undefined {
  expectIf(gate, what);
  return parser.optional(what, body, gate);
}

/** `{ body }` */
export function repeat(what: Expectation, body: () => void, gate?: () => boolean): void {
  parser.repeat(what, body, gate);
  parser.expect(what);
}

/** `item { SEPARATOR item }` */
export function list<T>(item: () => T, separator = ","): T[] {
  const items = [item()];
  repeat(separator, () => read(separator) && items.push(item()));
  return items;
}

/** Gives what was read, after reading what must follow it. */
export function closed<T>(value: T, closer: string): T {
  read(closer);
  return value;
}

/** `( body )` */
export function parenthesized<T>(body: () => T): T {
  return read("(") && closed(body(), ")");
}

/** An alternative that is taken, ahead of later ones that start alike, only if the gate agrees. */
export function when<T>(gate: () => boolean, body: () => T): IOrAlt<T> {
  return { GATE: gate, ALT: body, IGNORE_AMBIGUITIES: true };
}

/** An alternative that always wins over later ones that start alike. */
export function first<T>(body: () => T): IOrAlt<T> {
  return { ALT: body, IGNORE_AMBIGUITIES: true };
}

export function oneOf<T>(what: Expectation, alternatives: readonly (IOrAlt<T> | (() => T))[]): T {
  parser.expect(what);
  return parser.choose(
    what,
    alternatives.map((alternative) => (typeof alternative === "function" ? { ALT: alternative } : alternative)),
  );
}

function keyed<T>(cases: Readonly<Record<string, () => T>>): T {
  const keys = Object.keys(cases);
  return parser.choose(
    keys.join(),
    keys.map((phrase) => ({ ALT: () => read(phrase) && cases[phrase]() })),
  );
}

/** `PHRASE body | PHRASE body | …` */
export function branch<T>(cases: Readonly<Record<string, () => T>>): T {
  parser.expect(Object.keys(cases));
  return keyed(cases);
}

export function optionalBranch<T>(cases: Readonly<Record<string, () => T>>, gate?: () => boolean): T | undefined {
  const keys = Object.keys(cases);
  expectIf(gate, keys);
  return parser.optional(keys.join(), () => keyed(cases), gate);
}

function identities<Phrase extends string>(choices: readonly Phrase[]): Record<string, () => Phrase> {
  return Object.fromEntries(choices.map((phrase) => [phrase, () => phrase]));
}

/** `PHRASE | PHRASE | …`, giving the one that was there. */
export function pick<const Phrase extends string>(...choices: Phrase[]): Phrase {
  return branch(identities(choices));
}

export function optionalPick<const Phrase extends string>(...choices: Phrase[]): Phrase | undefined {
  return optionalBranch(identities(choices));
}
