import type { Change, Result } from "../../engine";
import { EngineSession } from "../../engine/library/session";
import { describeDuration } from "../../engine/sql/duration";
import type { OpenSession } from "./run";

const MOST_CHANGES = 100_000;
const HINT = "Give its source an end, or replace the table with a `--- rows` section.";

/** Weir on stand-ins, with a fixed seed and start time so that results repeat. `timeout` is in real milliseconds. */
export function weirSessions(timeout: number): OpenSession {
  return async ({ files }) => {
    const session = new EngineSession({ files, seed: 1 });
    let timedOut = false;
    const timer = setTimeout(() => {
      timedOut = true;
      void session.close();
    }, timeout);

    async function* changesOf(result: Result): AsyncIterable<Change> {
      let count = 0;
      for await (const change of result.changes({ untilIdle: true })) {
        if (++count > MOST_CHANGES) throw new Error(`The query has not ended after ${MOST_CHANGES} changes. ${HINT}`);
        yield change;
      }
      if (timedOut) throw new Error(`The case has not ended after ${describeDuration(timeout)}. ${HINT}`);
    }

    return {
      async executeSql(sql) {
        const result = await session.executeSql(sql);
        return { columns: result.columns, changes: () => changesOf(result) };
      },
      addFile: (name, content) => session.engine.connectors.files.set(name, content),
      close() {
        clearTimeout(timer);
        return session.close();
      },
    };
  };
}
