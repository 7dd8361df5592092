import { scan, type Piece } from "./scan";
import type { Span } from "./span";

export interface LocatedStatement {
  /** From the first token to the last, without the closing semicolon. */
  readonly text: string;
  readonly span: Span;
}

const OPENING_WORDS = 16;
const STATEMENT_SET = /^(?:BEGIN|EXECUTE|EXPLAIN(?: [A-Z_,]+)*|COMPILE(?: \S+)*) STATEMENT SET\b/;

function isWord(piece: Piece | undefined, word: string): boolean {
  return piece?.kind === "word" && piece.text.toUpperCase() === word;
}

/** Gathers the pieces of one statement, and knows whether a semicolon ends it. */
class OpenStatement {
  private readonly opening: string[] = [];
  private previous: Piece | undefined;
  private setClosed = false;
  end: number;

  constructor(readonly start: number) {
    this.end = start;
  }

  add(piece: Piece): void {
    if (this.opening.length < OPENING_WORDS)
      this.opening.push(piece.kind === "string" ? "'" : piece.text.toUpperCase());
    // The END of a CASE never follows a semicolon.
    if (isWord(piece, "END") && (this.previous?.text === ";" || isWord(this.previous, "BEGIN"))) this.setClosed = true;
    this.previous = piece;
    this.end = piece.end;
  }

  get endsAtSemicolon(): boolean {
    return this.setClosed || !STATEMENT_SET.test(this.opening.join(" "));
  }
}

/** Finds the statements of a script, finished or not. A statement set in either spelling is one statement. */
export function locateStatements(script: string): LocatedStatement[] {
  const statements: LocatedStatement[] = [];
  let open: OpenStatement | undefined;
  const close = (): void => {
    if (open) statements.push({ text: script.slice(open.start, open.end), span: { start: open.start, end: open.end } });
    open = undefined;
  };
  for (const piece of scan(script)) {
    if (piece.kind === "comment" && !mattersToParser(piece, open !== undefined)) continue;
    if (piece.text === ";" && (open?.endsAtSemicolon ?? true)) close();
    else (open ??= new OpenStatement(piece.start)).add(piece);
  }
  close();
  return statements;
}

/** A hint belongs to its statement, and a comment that is never closed must be reported rather than dropped. */
function mattersToParser({ text }: Piece, inStatement: boolean): boolean {
  return text.startsWith("/*") && (text.length < 4 || !text.endsWith("*/") || (inStatement && text[2] === "+"));
}

export function splitStatements(script: string): string[] {
  return locateStatements(script).map((statement) => statement.text);
}
