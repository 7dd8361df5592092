import { fromBase64 } from "./base64";
import { readCellLine, type CellLine } from "./cell-line";
import { isSignature, readHeader } from "./header";
import { CELL_MARK, CLIENT_MARK, parseJson, uncomment, unescapeMarks } from "./lines";
import { freshCellId, NotebookError, type Cell, type Notebook } from "./notebook";
import { cellStarts } from "./plain-script";

export interface LocatedNotebook {
  readonly notebook: Notebook;
  /** By cell id, the line of the file, counted from 1, on which the cell's text starts. */
  readonly lines: ReadonlyMap<string, number>;
}

/** A cell's lines as they stand in the file. `line` is that of the first. */
interface Section extends CellLine {
  readonly body: readonly string[];
  readonly line: number;
}

/** Reads a notebook file or any plain SQL script. Throws a `NotebookError`. */
export function parseNotebook(text: string): Notebook {
  return locateNotebook(text).notebook;
}

/** As `parseNotebook`, for callers that report errors by the file's lines. */
export function locateNotebook(source: string): LocatedNotebook {
  const text = source.replace(/^\uFEFF/, "");
  const [first] = text.split("\n", 1);
  if (!isSignature(first)) return assemble({}, plainSections(text.replaceAll("\r\n", "\n")), (line) => line);

  // Line ends were converted on the way if the signature's was. Otherwise a carriage return is a cell's own.
  const lines = text.split(first.endsWith("\r") ? /\r?\n/ : "\n");
  if (lines.at(-1) === "") lines.pop();
  const { header, length } = readHeader(lines);
  return assemble(header, markedSections(lines, length), unescapeMarks);
}

function assemble(
  header: Omit<Notebook, "cells">,
  sections: readonly Section[],
  unescape: (line: string) => string,
): LocatedNotebook {
  const taken = new Set(sections.flatMap((section) => section.id ?? []));
  const lines = new Map<string, number>();
  const cells = sections.map((section) => {
    // A repeated id comes of copying a cell in a text editor.
    const id = section.id === undefined || lines.has(section.id) ? freshCellId(taken) : section.id;
    taken.add(id);
    lines.set(id, section.line);
    return toCell({ ...section, body: section.body.map(unescape) }, id);
  });
  return { notebook: { ...header, cells }, lines };
}

function plainSections(script: string): Section[] {
  let line = 1;
  return cellStarts(script).flatMap((start, index, starts) => {
    const body = script.slice(start, starts[index + 1]).split("\n");
    const sections = unmarkedSql(body, line);
    line += body.length - 1;
    return sections;
  });
}

/** SQL that no mark opens is a cell all the same, since Flink's client would run it. */
function unmarkedSql(lines: readonly string[], line: number): Section[] {
  const filled = (text: string): boolean => text.trim() !== "";
  const start = lines.findIndex(filled);
  if (start === -1) return [];
  return [{ kind: "sql", settings: {}, body: lines.slice(start, lines.findLastIndex(filled) + 1), line: line + start }];
}

function markedSections(lines: readonly string[], from: number): Section[] {
  const marks = lines.flatMap((line, index) => (index >= from && line.startsWith(CELL_MARK) ? [index] : []));
  const between = (start: number, end = lines.length): string[] =>
    lines.slice(start, end).filter((line) => !line.endsWith(CLIENT_MARK));
  const preambleStart = lines[from]?.endsWith(CLIENT_MARK) && marks[0] !== from ? from + 1 : from;
  const sections = unmarkedSql(between(preambleStart, marks[0]), preambleStart + 1);

  for (const [index, mark] of marks.entries()) {
    const opening = readCellLine(lines[mark], mark + 1);
    const body = between(mark + 1, marks[index + 1]);
    const line = mark + 2;
    if (opening.kind === "sql") {
      if (index + 1 < marks.length && body.at(-1) === "") body.pop();
      sections.push({ ...opening, body, line });
    } else {
      const stop = body.findIndex((text) => !text.startsWith("--"));
      const end = stop === -1 ? body.length : stop;
      sections.push({ ...opening, body: body.slice(0, end), line }, ...unmarkedSql(body.slice(end), line + end));
    }
  }
  return sections;
}

function toCell(section: Section, id: string): Cell {
  const { kind, name, encoding, settings, body, line } = section;
  if (kind === "sql") return { kind, id, settings, text: body.join("\n") };
  if (kind !== "file") return { kind, id, settings, text: readText(section) };
  if (name === undefined) throw new NotebookError(`A file cell needs a name, such as {"name":"orders.csv"}.`, line - 1);
  const content = encoding === "base64" ? fromBase64(body.map(uncomment).join("")) : readText(section);
  if (content === undefined) throw new NotebookError(`The content of ${name} is not valid base64.`, line);
  return { kind, id, settings, name, content };
}

function readText({ body, encoding, line }: Section): string {
  if (encoding === "base64") throw new NotebookError("Only a file cell can be in base64.", line - 1);
  const lines = body.map(uncomment).map((text, index) => {
    const decoded = encoding === "json" ? parseJson(text) : text;
    if (typeof decoded === "string") return decoded;
    throw new NotebookError(`Each line of a cell whose encoding is "json" must be a JSON string.`, line + index);
  });
  return lines.join("\n");
}
