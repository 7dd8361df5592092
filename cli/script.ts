import { dirname } from "node:path";
import { locateNotebook, NotebookError, type Notebook, type TextCell } from "../engine/notebook";
import { positionAt, type Span } from "../engine/sql/span";
import { Failure } from "./failure";
import { inputName, isStandardInput, readText } from "./input";
import { displayWidth, printable } from "./output/terminal";

export interface Problem {
  readonly message: string;
  readonly hint?: string;
  /** Within the cell's text. */
  readonly span?: Span;
}

const WIDEST_EXCERPT = 160;

/** A script or a notebook file, which can say where in it something stands. */
export class Script {
  private constructor(
    readonly name: string,
    readonly notebook: Notebook,
    /** Where a relative path is looked for: the current folder, then the script's. */
    readonly folders: readonly string[],
    private readonly firstLines: ReadonlyMap<string, number>,
  ) {}

  static async read(path: string | undefined): Promise<Script> {
    const text = await readText(path);
    try {
      const { notebook, lines } = locateNotebook(text);
      return new Script(inputName(path), notebook, isStandardInput(path) ? ["."] : [".", dirname(path)], lines);
    } catch (error) {
      throw error instanceof NotebookError
        ? new Failure(`${inputName(path)}:${error.line}:1: error: ${error.message}`)
        : error;
    }
  }

  cells(...kinds: TextCell["kind"][]): TextCell[] {
    return this.notebook.cells.filter((cell): cell is TextCell => cell.kind !== "file" && kinds.includes(cell.kind));
  }

  /** "file:line:column" */
  place(cell: TextCell, offset: number): string {
    const { line, column } = positionAt(cell.text, offset);
    return `${this.name}:${line + (this.firstLines.get(cell.id) ?? 1) - 1}:${column}`;
  }

  /** A problem as a compiler would report it. Only an error shows its line, since a note is about a whole statement. */
  describe(cell: TextCell, severity: "error" | "warning" | "note", { message, hint, span }: Problem): string {
    const lines = [`${this.place(cell, span?.start ?? 0)}: ${severity}: ${message}`];
    if (span && severity === "error") lines.push(...excerpt(cell.text, span));
    if (hint !== undefined) lines.push(`  hint: ${hint}`);
    return lines
      .flatMap((text) => text.split("\n"))
      .map(printable)
      .join("\n");
  }
}

function excerpt(text: string, { start, end }: Span): string[] {
  const lineStart = start - positionAt(text, start).column + 1;
  const from = Math.max(lineStart, start - WIDEST_EXCERPT / 2);
  const [line] = text
    .slice(from, from + WIDEST_EXCERPT)
    .replaceAll("\t", " ")
    .split(/\r?\n/, 1);
  const marked = displayWidth(line.slice(start - from, end - from));
  return [`  ${line}`, `  ${" ".repeat(displayWidth(line.slice(0, start - from)))}${"^".repeat(Math.max(1, marked))}`];
}
