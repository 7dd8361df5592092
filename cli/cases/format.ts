// Reads and writes case files, and turns a result into the lines that a case holds. conformance/README.md has the format.

export type SectionKind = "file" | "script" | "rows" | "sql" | "changes" | "table" | "error" | "expressions";

export interface Section {
  readonly kind: SectionKind;
  readonly argument: string;
  /** The line of the section's heading, counted from 1. */
  readonly line: number;
  lines: string[];
}

export interface Case {
  /** Empty for what stands before the first case. */
  readonly title: string;
  readonly line: number;
  readonly notes: string[];
  readonly sections: Section[];
}

export interface CaseFile {
  /** Run at the start of each case. */
  readonly setup: Case;
  readonly cases: readonly Case[];
}

export interface Answer {
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  readonly changes: readonly { readonly op: string; readonly text: readonly (string | null)[] }[];
}

const HEADING = /^--- (file|script|rows|sql|changes|table|error|expressions)(?: (.*))?$/;
const NEEDS_QUOTES = /^$|^NULL$|^["\s]|\s$|[|\p{Cc}\u2028\u2029]/u;

/** A file whose every line ends in CRLF was converted. In any other, a carriage return is data. */
function lineEnd(text: string): string {
  return /(?<!\r)\n/.test(text) ? "\n" : "\r\n";
}

export function parseCases(text: string): CaseFile {
  const blocks: Case[] = [{ title: "", line: 1, notes: [], sections: [] }];
  for (const [index, content] of text.split(lineEnd(text)).entries()) {
    const block = blocks[blocks.length - 1];
    const heading = HEADING.exec(content);
    const line = index + 1;
    if (content.startsWith("=== ")) blocks.push({ title: content.slice(4).trim(), line, notes: [], sections: [] });
    else if (heading)
      block.sections.push({ kind: heading[1] as SectionKind, argument: heading[2]?.trim() ?? "", line, lines: [] });
    else (block.sections.at(-1)?.lines ?? block.notes).push(content);
  }
  for (const lines of blocks.flatMap(({ notes, sections }) => [notes, ...sections.map((section) => section.lines)])) {
    while (lines.at(-1) === "") lines.pop();
  }
  return { setup: blocks[0], cases: blocks.slice(1) };
}

export function printCases({ setup, cases }: CaseFile): string {
  const blockText = (block: Case): string =>
    [
      ...(block === setup ? [] : [`=== ${block.title}`]),
      ...block.notes,
      ...block.sections.flatMap(({ kind, argument, lines }) => [`--- ${kind} ${argument}`.trim(), ...lines]),
    ].join("\n");
  return `${[setup, ...cases].map(blockText).filter(Boolean).join("\n\n")}\n`;
}

export function filesOf(sections: readonly Section[]): Record<string, string | Uint8Array> {
  const files = sections.filter(({ kind }) => kind === "file");
  return Object.fromEntries(
    files.map(({ argument, lines }) => {
      const [name, encoding] = argument.split(" ");
      return [
        name,
        encoding === "base64" ? Buffer.from(lines.join(""), "base64") : lines.map((line) => `${line}\n`).join(""),
      ];
    }),
  );
}

export function cellText(text: string | null): string {
  if (text === null) return "NULL";
  return NEEDS_QUOTES.test(text) ? JSON.stringify(text) : text;
}

/** The reverse of joining `cellText`s with " | ". Throws a `SyntaxError` for a quoted cell that is not JSON. */
export function parseCells(line: string): (string | null)[] {
  return Array.from(`${line}|`.matchAll(/\s*("(?:[^"\\]|\\.)*"|[^|]*?)\s*\|/gy), ([, cell]) => {
    if (cell === "NULL") return null;
    return cell.startsWith('"') ? (JSON.parse(cell) as string) : cell;
  });
}

export function plainType(type: string): string {
  return type.replace(/ \*(ROWTIME|PROCTIME)\*/g, "");
}

/** The lines of a `changes`, `changes unordered` or `table` section for this answer. */
export function renderAnswer(
  { kind, argument }: Pick<Section, "kind" | "argument">,
  { columns, changes }: Answer,
): string[] {
  const header = columns.map(({ name, type }) => cellText(`${name} ${plainType(type)}`)).join(" | ");
  const rows = changes.map(({ op, text }) => ({ op, row: text.map(cellText).join(" | ") }));
  if (kind === "changes") {
    const lines = rows.map(({ op, row }) => `${op} ${row}`);
    return [header, ...(argument === "unordered" ? lines.sort() : lines)];
  }
  const counts = new Map<string, number>();
  for (const { op, row } of rows) {
    const count = (counts.get(row) ?? 0) + (op.startsWith("+") ? 1 : -1);
    if (count < 0) throw new Error(`The changelog retracts a row that it never sent: ${row}`);
    counts.set(row, count);
  }
  return [header, ...[...counts].flatMap(([row, count]) => Array<string>(count).fill(row)).sort()];
}
