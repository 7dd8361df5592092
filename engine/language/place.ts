import type { Relation } from "../catalog/objects";
import { scan, type Piece } from "../sql/scan";
import { locateStatements } from "../sql/split";
import type { StatementContext } from "../statements/context";
import type { Analyser } from "./analysis";
import { levelsAt, outline, type Level } from "./outline";
import type { Cursor, Document } from "./types";

/** A cursor in its statement. Offsets count within `text`, which starts at `shift` in the cell. */
export interface Place {
  readonly text: string;
  readonly shift: number;
  readonly offset: number;
  /** As the statements before this one leave it. */
  readonly context: StatementContext;
  readonly levels: readonly Level[];
  /** The word, name, number or string that the cursor is in or touches. */
  readonly piece?: Piece;
  readonly inComment: boolean;
}

function isInComment(text: string, offset: number): boolean {
  for (const { kind, start, end, text: comment } of scan(text)) {
    if (start >= offset) break;
    if (kind === "comment" && (offset < end || (offset === end && !comment.endsWith("*/")))) return true;
  }
  return false;
}

function holdsSemicolon(text: string): boolean {
  return [...scan(text)].some((piece) => piece.text === ";");
}

export function placeAt(analyser: Analyser, base: StatementContext, { cells }: Document, cursor: Cursor): Place {
  const index = cells.findIndex((cell) => cell.id === cursor.cellId);
  const cell = cells[index]?.text ?? "";
  const started = locateStatements(cell).filter(({ span }) => span.start <= cursor.offset);
  const last = started.at(-1);
  const current = last && !holdsSemicolon(cell.slice(last.span.end, cursor.offset)) ? started.pop() : undefined;

  const earlier = [...cells.slice(0, Math.max(index, 0)).map(({ text }) => text), ...started.map(({ text }) => text)];
  const { context } = analyser.analyse(base, earlier, false);

  const shift = current?.span.start ?? cursor.offset;
  const text = cell.slice(shift, Math.max(current?.span.end ?? 0, cursor.offset));
  const offset = cursor.offset - shift;
  const levels = levelsAt(outline(text), offset);
  const item = levels[0].group.items.at(levels[0].index);
  const piece = item && item.kind !== "group" && item.kind !== "symbol" && item.start <= offset ? item : undefined;
  return { text, shift, offset, context, levels, piece, inComment: isInComment(cell, cursor.offset) };
}

/** The table or view that the parts of a name mean, if any. */
export function relationNamed(parts: readonly string[], { context: { catalog } }: Place): Relation | undefined {
  const [name, database = catalog.current.database, catalogName = catalog.current.catalog] = parts.toReversed();
  return name === undefined ? undefined : catalog.relations.find({ catalog: catalogName, database, name });
}
