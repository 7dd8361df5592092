// Turns advice about a table's definition into edits, wherever in the notebook that definition stands.
import type { CreateTable } from "../sql/ast";
import { unlessRefused, type Amendment, type TextEdit } from "../sql/error";
import { parseStatement } from "../sql/parse";
import { shiftSpan } from "../sql/span";
import { locateStatements } from "../sql/split";
import type { CellFix, Diagnostic, Document } from "./types";

type TextCell = Document["cells"][number];

interface Definition {
  readonly cell: TextCell;
  readonly statement: CreateTable;
  readonly start: number;
}

const definitions = new WeakMap<TextCell, readonly Definition[]>();

/** The statements of a cell that create a table, each with its offset in the text. */
export function definitionsIn(cell: TextCell): readonly Definition[] {
  const found =
    definitions.get(cell) ??
    locateStatements(cell.text).flatMap(({ text, span: { start } }) => {
      const statement = /^CREATE\b/i.test(text) ? unlessRefused(() => parseStatement(text)) : undefined;
      return statement?.kind === "create-table" ? [{ cell, statement, start }] : [];
    });
  definitions.set(cell, found);
  return found;
}

function defines({ statement: { name } }: Definition, path: readonly string[]): boolean {
  return name.parts.every((part, i) => part.name === path.at(i - name.parts.length));
}

/** A new clause goes after the last element, and on a line of its own if that one has. */
function clauseEdit({ cell, statement, start }: Definition, { clause, replaces }: Amendment): TextEdit | undefined {
  const { elements, query } = statement;
  const kind = clause.startsWith("WATERMARK") ? "watermark" : "constraint";
  const present = elements.find((element) => element.kind === kind);
  if (replaces) return present && { span: present.span, text: clause };
  const last = elements.at(-1)?.span;
  if (present || query || !last) return undefined;
  const before = cell.text.slice(0, start + last.start);
  const line = before.slice(before.lastIndexOf("\n") + 1);
  const gap = line.trim() === "" ? `\n${line}` : " ";
  return { span: { start: last.end, end: last.end }, text: `,${gap}${clause}` };
}

function typeEdit({ elements }: CreateTable, { column, type }: NonNullable<Amendment["retype"]>): TextEdit | undefined {
  for (const element of elements) {
    const typed = element.kind === "physical-column" || element.kind === "metadata-column";
    if (typed && element.name.name === column) return { span: element.type.span, text: type };
  }
  return undefined;
}

/** Undefined unless exactly one statement defines the table, and has a place for the change. */
export function amend(cells: Iterable<TextCell>, amendment: Amendment): CellFix | undefined {
  const { title, table, retype } = amendment;
  const candidates = [...cells].flatMap(definitionsIn).filter((definition) => defines(definition, table));
  if (candidates.length !== 1) return undefined;
  const [definition] = candidates;
  const { cell, statement, start } = definition;
  const edits = [...(retype ? [typeEdit(statement, retype)] : []), clauseEdit(definition, amendment)];
  if (!edits.every((edit) => edit !== undefined)) return undefined;
  const shifted = edits.map(({ span, text }) => ({ span: shiftSpan(span, start), text }));
  return { title, cellId: cell.id, text: cell.text, edits: shifted };
}

/** Gives a problem of one cell the fix that its amendment comes to: `fix` in that same cell, or else `cellFix`. */
export function withAmendmentFix(problem: Diagnostic, cellId: string, cells: Iterable<TextCell>): Diagnostic {
  const found = problem.amendment && amend(cells, problem.amendment);
  if (!found) return problem;
  const { title, edits } = found;
  return found.cellId === cellId ? { ...problem, fix: { title, edits } } : { ...problem, cellFix: found };
}
