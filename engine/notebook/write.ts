import { splitStatements } from "../sql/split";
import { toBase64 } from "./base64";
import { writeHeader } from "./header";
import { CELL_MARK, CLIENT_MARK, comment, escapeMarks, fitsInComments } from "./lines";
import type { Cell, Notebook } from "./notebook";

interface Body {
  readonly encoding?: "json" | "base64";
  readonly lines: readonly string[];
}

/** The text of a notebook file. `parseNotebook` gives the same notebook back, whatever its cells hold. */
export function writeNotebook(notebook: Notebook): string {
  return `${[writeHeader(notebook).join("\n"), ...notebook.cells.map(cellText)].join("\n\n")}\n`;
}

/** A notebook is written on every edit, mostly with the same cells, and a file cell can be many megabytes. */
const written = new WeakMap<Cell, string>();

function cellText(cell: Cell): string {
  const text = written.get(cell) ?? writeCell(cell);
  written.set(cell, text);
  return text;
}

function writeCell(cell: Cell): string {
  const { encoding, lines } =
    cell.kind === "sql" ? sqlBody(cell.text) : commentedBody(cell.kind === "file" ? cell.content : cell.text);
  const settings = JSON.stringify({ name: cell.kind === "file" ? cell.name : undefined, encoding, ...cell.settings });
  return [`${CELL_MARK} ${cell.kind} ${cell.id}${settings === "{}" ? "" : ` ${settings}`}`, ...lines].join("\n");
}

function sqlBody(text: string): Body {
  const lines = text === "" ? [] : text.split("\n").map(escapeMarks);
  // Without a semicolon, Flink's client would take the next cell for the rest of this one's last statement.
  const open = splitStatements(`${text}\nmore`).length === splitStatements(text).length;
  return { lines: open ? [...lines, `;${CLIENT_MARK}`] : lines };
}

function commentedBody(content: string | Uint8Array): Body {
  const commented = (lines: readonly string[]): string[] => lines.map((line) => escapeMarks(comment(line)));
  if (typeof content !== "string") {
    return { encoding: "base64", lines: commented(toBase64(content).match(/.{1,100}/g) ?? []) };
  }
  const lines = content === "" ? [] : content.split("\n");
  return fitsInComments(content)
    ? { lines: commented(lines) }
    : { encoding: "json", lines: commented(lines.map((line) => JSON.stringify(line))) };
}
