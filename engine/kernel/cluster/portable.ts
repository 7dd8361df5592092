// What only Weir has, and so must be taken out of a statement, or pointed out, on its way to a cluster.
import type { Statement } from "../../sql/ast";
import type { TextEdit, Warning } from "../../sql/error";
import { quoteString } from "../../sql/quote";
import { scan } from "../../sql/scan";
import type { StatementContext } from "../../statements/context";
import { optionLists, removalsFrom } from "./option-lists";

export interface Portable {
  /** Absent if the whole statement is left out. */
  readonly edits?: readonly TextEdit[];
  readonly remarks: readonly Warning[];
}

export function isWeirOnly({ key }: { readonly key: string }): boolean {
  return key.startsWith("weir.");
}

/** `statement` is the parsed text, if Weir can parse it. */
export function portable(sql: string, statement: Statement | undefined, context: StatementContext): Portable {
  if (statement?.kind === "set" && statement.property && isWeirOnly(statement.property))
    return { remarks: [{ message: `The setting '${statement.property.key}' is Weir's own, and is left out.` }] };
  if (statement?.kind === "create-function" && statement.language === "JAVASCRIPT")
    return { remarks: [{ message: `Flink has no JavaScript functions, so ${statement.className} is left out.` }] };
  const lists = optionLists(sql);
  const own = lists.flatMap(({ options }) => options.filter(isWeirOnly));
  const keys = own.map(({ key }) => quoteString(key)).join(", ");
  const stripped = own.slice(0, 1).map(({ start, end }) => ({
    message: `Only Weir knows ${keys}, so Flink gets the statement without ${own.length === 1 ? "it" : "them"}.`,
    span: { start, end },
  }));
  return {
    edits: lists.flatMap((list) => removalsFrom(list, isWeirOnly)),
    remarks: [...stripped, ...javaScriptCalls(sql, context)],
  };
}

/** Calls of JavaScript functions, other than those that stand in for a Java or Python function that is declared. */
export function javaScriptCalls(sql: string, { catalog: { functions, current } }: StatementContext): Warning[] {
  const pieces = [...scan(sql)];
  const calls = new Map<string, Warning>();
  for (const [i, { kind, text, start, end }] of pieces.entries()) {
    if ((kind !== "word" && kind !== "name") || pieces[i + 1]?.text !== "(") continue;
    const name = kind === "name" ? text.slice(1, -1) : text;
    const declared = functions.definition([name], false, current);
    const isRegistered = functions.registered().some((known) => known.name.toLowerCase() === name.toLowerCase());
    if (calls.has(name) || (declared ? declared.language !== "JAVASCRIPT" : !isRegistered)) continue;
    calls.set(name, {
      message: `${name} is a JavaScript function, which Flink cannot run.`,
      hint: `Declare a Java one for the cluster, and the JavaScript stands in for it here: CREATE FUNCTION ${name} AS 'com.example.Class' USING JAR '…'`,
      span: { start, end },
    });
  }
  return [...calls.values()];
}
