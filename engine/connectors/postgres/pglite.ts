import type { PGlite } from "@electric-sql/pglite";
import { SqlError } from "../../sql/error";
import type { PostgresStatement, TextRow } from "../host";

/**
 * Changes are noted in a table by triggers, so a rolled-back one leaves no trace. Notifications would not do: they
 * fail on a long row.
 */
const SET_UP = `
  SET TIME ZONE 'UTC';
  CREATE SCHEMA weir;
  CREATE TABLE weir.changes (id bigserial, table_schema text, table_name text, op text, names text, old_row text, new_row text);
  CREATE FUNCTION weir.note_change() RETURNS trigger LANGUAGE plpgsql SET TimeZone = 'UTC' SET DateStyle = 'ISO' AS $$
  BEGIN
    INSERT INTO weir.changes (table_schema, table_name, op, names, old_row, new_row) VALUES (
      TG_TABLE_SCHEMA, TG_TABLE_NAME, lower(TG_OP),
      (SELECT json_agg(attname ORDER BY attnum) FROM pg_attribute WHERE attrelid = TG_RELID AND attnum > 0 AND NOT attisdropped),
      CASE WHEN TG_OP <> 'INSERT' THEN OLD::text END, CASE WHEN TG_OP <> 'DELETE' THEN NEW::text END);
    RETURN NULL;
  END $$;`;

export interface TextResult {
  readonly fields: readonly { readonly name: string; readonly dataTypeID: number }[];
  readonly rows: readonly TextRow[];
  readonly affectedRows?: number;
}

/** A refusal by Postgres becomes a `SqlError`, with its place if `script` is what the user wrote. */
function explained(error: unknown, script?: string): unknown {
  if (!(error instanceof Error) || !("severity" in error)) return error;
  const { position, hint, detail } = error as Error & { position?: string; hint?: string; detail?: string };
  const start =
    script === undefined || position === undefined
      ? undefined
      : [...script].slice(0, Number(position) - 1).join("").length;
  const length = /^[\w$]+|^./s.exec(script?.slice(start) ?? "")?.[0].length ?? 0;
  const span = start === undefined ? undefined : { start, end: start + length };
  return new SqlError(`Postgres: ${error.message}.`, { hint: hint ?? detail, span, cause: error });
}

/** Postgres compiled to WebAssembly, with every value in its text form. */
export class TextPostgres {
  private readonly options;

  private constructor(private readonly database: PGlite) {
    const asText = Object.fromEntries(
      Object.keys({ ...database.parsers, ...database.serializers }).map((type) => [type, (text: string) => text]),
    );
    this.options = { rowMode: "array", parsers: asText, serializers: asText } as const;
  }

  static async start(): Promise<TextPostgres> {
    const { PGlite } = await import("@electric-sql/pglite");
    const database = await PGlite.create();
    await database.exec(SET_UP);
    return new TextPostgres(database);
  }

  async query({ sql, parameters }: PostgresStatement): Promise<TextResult> {
    try {
      return await this.database.query<TextRow>(sql, [...parameters], this.options);
    } catch (error) {
      throw explained(error);
    }
  }

  /** Runs statements as one transaction, unless they say otherwise. None is left open. */
  async run(script: string): Promise<TextResult[]> {
    try {
      return (await this.database.exec(script, this.options)) as unknown as TextResult[];
    } catch (error) {
      throw explained(error, script);
    } finally {
      await this.database.exec("COMMIT");
    }
  }

  close(): Promise<void> {
    return this.database.close();
  }
}
