import { quoteName } from "../../engine/sql/quote";
import { parseStatement } from "../../engine/sql/parse";
import { parseCells, plainType, type Answer, type Section } from "./format";

/** A column as DESCRIBE gives it, which reads the same on Weir and on Flink. */
interface Described {
  readonly name: string;
  readonly type: string;
  readonly key: string | null;
  readonly expression: string | undefined;
  readonly watermark: string | null;
}

const DEBEZIUM_FIELDS: Readonly<Record<string, string>> = {
  "+I": "after",
  "-U": "before",
  "+U": "after",
  "-D": "before",
};

/** A `rows` section: the rows that take the place of a table's connector, whatever that is. */
export class GivenRows {
  readonly table: string;
  private readonly updating: boolean;

  constructor(
    private readonly section: Section,
    private readonly folder: string,
  ) {
    [, this.table] = /^(.*?)(?: changes)?$/.exec(section.argument) ?? [];
    this.updating = this.table !== section.argument;
  }

  /** How a statement that creates this table names it, if it does. */
  createdBy(sql: string): { readonly name: string; readonly temporary: string } | undefined {
    if (!/^CREATE\s+(TEMPORARY\s+)?TABLE\b/i.test(sql)) return undefined;
    const statement = parseStatement(sql);
    if (statement.kind !== "create-table" || statement.query) return undefined;
    const parts = statement.name.parts.map(({ name }) => name);
    if (parts.at(-1) !== this.table && parts.join(".") !== this.table) return undefined;
    return { name: parts.map(quoteName).join("."), temporary: statement.temporary ? "TEMPORARY " : "" };
  }

  /** The table again, on a file that holds the rows. Metadata columns become ordinary ones, so that rows can give them. */
  replacement(description: Answer): { readonly definition: string; readonly path: string; readonly content: string } {
    const columns = description.changes.map(({ text: [name, type, nullable, key, extras, watermark] }): Described => ({
      name: name ?? "",
      type: plainType(type ?? "") + (nullable === "FALSE" ? " NOT NULL" : ""),
      key,
      expression: extras?.startsWith("AS ") ? extras : undefined,
      watermark,
    }));
    const key = columns.filter((column) => column.key !== null).map(({ name }) => quoteName(name));
    const elements = [
      ...columns.map(({ name, type, expression }) => `${quoteName(name)} ${expression ?? type}`),
      ...columns.flatMap(({ name, watermark }) =>
        watermark === null ? [] : [`WATERMARK FOR ${quoteName(name)} AS ${watermark}`],
      ),
      ...(key.length > 0 ? [`PRIMARY KEY (${key.join(", ")}) NOT ENFORCED`] : []),
    ];
    const options = `'connector' = 'filesystem', 'path' = '${this.folder}', 'format' = '${this.updating ? "debezium-json" : "json"}'`;
    const content = this.records(columns.filter(({ expression }) => expression === undefined));
    return { definition: `(${elements.join(", ")}) WITH (${options})`, path: `${this.folder}/given.json`, content };
  }

  private records(columns: readonly Described[]): string {
    const [header = "", ...lines] = this.section.lines;
    const named =
      header === ""
        ? []
        : parseCells(header).map(
            (name) =>
              columns.find((column) => column.name === name) ??
              this.refuse(0, `${this.table} has no column ${name} that can be given.`),
          );
    const records: Record<string, unknown>[] = [];
    let previous = "";
    for (const [index, line] of lines.entries()) {
      const op = this.updating ? line.slice(0, 2) : "+I";
      if (!(op in DEBEZIUM_FIELDS)) this.refuse(index + 1, "A change starts with +I, -U, +U or -D.");
      const row = this.rowOf(this.updating ? line.slice(2) : line, named, index + 1);
      if (!this.updating) records.push(row);
      else if (previous === "-U" && op === "+U") Object.assign(records[records.length - 1], { op: "u", after: row });
      else records.push({ op: op.startsWith("+") ? "c" : "d", [DEBEZIUM_FIELDS[op]]: row });
      previous = op;
    }
    return records.map((record) => `${JSON.stringify(record)}\n`).join("");
  }

  private rowOf(line: string, columns: readonly Described[], index: number): Record<string, unknown> {
    try {
      const cells = parseCells(line);
      if (cells.length !== columns.length)
        this.refuse(index, `There are ${cells.length} values for ${columns.length} columns.`);
      return Object.fromEntries(columns.map(({ name, type }, i) => [name, jsonValue(cells[i], type)]));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      return this.refuse(index, `Quoted text, arrays, maps and rows are written as JSON: ${error.message}`);
    }
  }

  private refuse(index: number, message: string): never {
    throw new Error(`Line ${this.section.line + 1 + index}: ${message}`);
  }
}

/** Flink's JSON format reads numbers from text too, which keeps every digit. */
function jsonValue(cell: string | null, type: string): unknown {
  if (cell === null) return null;
  if (/^(ARRAY|MAP|MULTISET|ROW)\b/.test(type)) return JSON.parse(cell);
  // That format takes any word but "true" for FALSE, so a typo must be caught here.
  if (type.startsWith("BOOLEAN")) return JSON.parse(cell.toLowerCase());
  return type.startsWith("TIMESTAMP_LTZ") && !cell.endsWith("Z") ? `${cell}Z` : cell;
}
