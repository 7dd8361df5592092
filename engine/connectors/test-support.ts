import type { SessionOptions } from "../library/api";
import { EngineSession } from "../library/session";
import { SqlError } from "../sql/error";
import { splitStatements } from "../sql/split";
import type { Host } from "./host";

export class TestSession extends EngineSession {
  constructor(options: SessionOptions = {}, host?: Host) {
    super({ seed: 1, ...options }, { host });
  }

  /** Runs each statement to its end, and gives the changes of the last as "+I a | b". */
  async run(script: string): Promise<string[]> {
    let lines: string[] = [];
    for (const statement of splitStatements(script)) {
      lines = [];
      for await (const { op, text } of (await this.executeSql(statement)).changes()) {
        lines.push(`${op} ${text.map((cell) => cell ?? "NULL").join(" | ")}`);
      }
    }
    return lines;
  }

  /** The message and hint of the error with which a script fails. */
  async failure(script: string): Promise<string> {
    try {
      return `no error, but ${(await this.run(script)).length} rows`;
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      return `${error.message} ${error.hint ?? ""}`;
    }
  }

  /** The one file that jobs have written under a folder. */
  written(folder: string): Uint8Array {
    const { files } = this.engine.connectors;
    const [{ name }] = files.list().filter((file) => file.name.startsWith(`${folder}/`));
    return files.read(name) as Uint8Array;
  }
}

export function table(
  name: string,
  schema: string,
  options: Readonly<Record<string, string>>,
  partitions = "",
): string {
  const settings = Object.entries(options).map(([key, value]) => `'${key}' = '${value.replaceAll("'", "''")}'`);
  return `CREATE TABLE ${name} (${schema}) ${partitions && `PARTITIONED BY (${partitions})`} WITH (${settings.join(", ")});`;
}

export function fileTable(
  name: string,
  schema: string,
  path: string,
  format: string,
  options: Readonly<Record<string, string>> = {},
): string {
  return table(name, schema, { connector: "filesystem", path, format, ...options });
}
