import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, sep } from "node:path";
import { applyEdits } from "../../engine/sql/error";
import { typeText } from "../../engine/types/text";
import { FlinkError } from "../flink/errors";
import { GatewaySession } from "../flink/gateway";
import { gatewaySpelling } from "../flink/translate";
import type { Answer } from "./format";
import type { CaseSession, OpenSession } from "./run";

export const LOCAL_GATEWAY = "http://127.0.0.1:8083";

const LONGEST_STATEMENT = 120_000;
const MOST_CHANGES = 100_000;
const LONGEST_MESSAGE = 240;

/**
 * Real Flink behind the interface of Weir's library. The cluster must share this machine's disk. Paths, topics and
 * consumer groups are made private to the session, and read back as they were written.
 */
export function flinkSessions(url = LOCAL_GATEWAY): OpenSession {
  return async ({ files }): Promise<CaseSession> => {
    const folder = mkdtempSync(join(tmpdir(), "case"));
    const addFile = (name: string, content: string | Uint8Array): void => {
      const path = join(folder, name);
      if (!path.startsWith(folder + sep)) throw new Error(`The file ${name} would lie outside the case's folder.`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    };
    for (const [name, content] of Object.entries(files)) addFile(name, content);
    const prefix = `${basename(folder)}_`;
    const inward = (sql: string): string =>
      sql
        .replace(/('path'\s*=\s*')(?=[\w.])(?!\w+:)/g, `$1${folder}/`)
        .replace(/(?<='(?:topic|topic-pattern|properties\.group\.id)'\s*=\s*')[^']*/g, (names) =>
          names.replace(/^|(?<=;)/g, prefix),
        );
    const outward = (text: string): string => text.replaceAll(`${folder}/`, "").replaceAll(prefix, "");
    const session = await GatewaySession.open(url, { "table.dml-sync": "true" });

    return {
      addFile,
      async executeSql(sql) {
        try {
          const { columns, changes } = await answerOf(session, applyEdits(inward(sql), gatewaySpelling(sql)));
          return {
            columns,
            changes: () => changes.map(({ op, text }) => ({ op, text: text.map((cell) => cell && outward(cell)) })),
          };
        } catch (error) {
          if (!(error instanceof FlinkError)) throw error;
          const message = outward(error.message).replace(/\s+/g, " ").slice(0, LONGEST_MESSAGE);
          throw new FlinkError(error.exception, `${error.exception}: ${message}`);
        }
      },
      async close() {
        await session.close();
        rmSync(folder, { recursive: true, force: true });
      },
    };
  };
}

async function answerOf(session: GatewaySession, sql: string): Promise<Answer> {
  const deadline = Date.now() + LONGEST_STATEMENT;
  let columns: Answer["columns"] = [];
  const changes: Answer["changes"][number][] = [];
  for await (const page of session.execute(sql)) {
    if (page.fields.length > 0) columns = page.fields.map(({ name, type }) => ({ name, type: typeText(type) }));
    for (const change of page.changes) changes.push(change);
    if (Date.now() > deadline || changes.length > MOST_CHANGES)
      throw new Error("The statement did not end: is its input bounded?");
  }
  return { columns, changes };
}
