import type { Session, SessionOptions } from "./library/api";
import { EngineSession } from "./library/session";

export type { UserFunctionDefinition } from "./functions/user";
export type * from "./library/api";
export { SqlError } from "./sql/error";
export { splitStatements } from "./sql/split";

/** Opens a session with an empty catalog and a clock of its own. It opens no connection and touches no disk. */
export async function createSession(options: SessionOptions = {}): Promise<Session> {
  const session = new EngineSession(options);
  return {
    executeSql: (statement) => session.executeSql(statement),
    registerTable: (name, input) => session.registerTable(name, input),
    registerFunction: (name, definition) => session.registerFunction(name, definition),
    now: () => session.now(),
    close: () => session.close(),
  };
}
