import { quoted } from "../../formats/format";
import { shortTimestampText } from "../../formats/text/printers";
import { scalarParser } from "../../formats/text/scalars";
import { SqlError } from "../../sql/error";
import type { LogicalType, RowField } from "../../types/logical-type";
import { typeText, valuePrinter } from "../../types/text";
import type { Row, Timestamp, Value } from "../../types/value";
import type { ConnectorTable } from "../connector";

// eslint-disable-next-line no-control-regex
const UNSAFE_IN_NAME = /[\0-\x1f"#%'*/:=?\\\x7f{}[\]^]/g;

function escapeName(name: string): string {
  return name.replace(UNSAFE_IN_NAME, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`);
}

function unescapeName(name: string): string {
  return name.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** As Java prints a local date and time: no seconds if they are zero, and fractions in threes. */
function timestampName(value: Value): string {
  const [whole, fraction] = shortTimestampText(value as Timestamp)
    .replace(" ", "T")
    .split(".") as [string, string?];
  return fraction ? `${whole}.${fraction.padEnd(Math.ceil(fraction.length / 3) * 3, "0")}` : whole.replace(/:00$/, "");
}

function namer(type: LogicalType): (value: Value) => string {
  if (type.kind === "BOOLEAN") return String;
  return type.kind === "TIMESTAMP" ? timestampName : valuePrinter(type, "UTC");
}

/** Whether Flink passes over a file, or all that is in a folder, because of its name. */
export function isHidden(name: string): boolean {
  return name.startsWith(".") || name.startsWith("_");
}

/** How the partition columns of a table become folders such as `day=2024-01-01/city=Oslo`, and back. */
export class PartitionLayout {
  readonly keys: readonly RowField[];
  /** The columns that the files themselves hold. */
  readonly stored: readonly RowField[];
  private readonly namers: readonly ((value: Value) => string)[];
  private readonly nullName: string;

  constructor({ definition: { partitionKeys }, fields, options }: ConnectorTable) {
    this.keys = partitionKeys.flatMap((key) => fields.filter(({ name }) => name === key));
    this.stored = fields.filter(({ name }) => !partitionKeys.includes(name));
    this.namers = this.keys.map(({ type }) => namer(type));
    this.nullName = options.text("partition.default-name");
  }

  /** The text of each value, before it is escaped. */
  names(values: Row): string[] {
    return values.map((value, i) => (value === null ? "" : this.namers[i](value)) || this.nullName);
  }

  /** Starts with "/", unless there are no partition columns. */
  folder(names: readonly string[]): string {
    return names.map((name, i) => `/${escapeName(this.keys[i].name)}=${escapeName(name)}`).join("");
  }

  /** The partition of a file, from its path below the table's. */
  valuesOf(path: string, shownAs: string): Row {
    const folders = path.split("/").slice(1, -1);
    return this.keys.map(({ name, type }, i) => {
      const [, key = "", escaped = ""] = /^([^=]+)=(.*)$/s.exec(folders[i] ?? "") ?? [];
      if (unescapeName(key) !== name) {
        const layout = this.keys.map((field) => `${field.name}=...`).join("/");
        throw new SqlError(`The file ${shownAs} is not in a partition folder.`, {
          hint: `Each file of this table belongs under ${layout}.`,
        });
      }
      const text = unescapeName(escaped);
      const dialect = type.kind === "TIMESTAMP" && text.includes("T") ? "ISO-8601" : "SQL";
      const value = text === this.nullName ? null : scalarParser(type, dialect)?.(text);
      if (value !== undefined) return value;
      throw new SqlError(`The folder of ${shownAs} has ${name} = ${quoted(text)}, which is not ${typeText(type)}.`);
    });
  }
}
