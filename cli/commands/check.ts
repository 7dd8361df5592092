import { SqlError } from "../../engine";
import { type DefinedFunctions, defineFunctions } from "../../engine/kernel/javascript-cell";
import { createLanguageService } from "../../engine/language";
import { EngineSession } from "../../engine/library/session";
import { Failure } from "../failure";
import { Script } from "../script";

export async function check(
  paths: readonly string[],
  { strict = false }: { readonly strict?: boolean },
): Promise<void> {
  const found = { error: 0, warning: 0 };
  for (const path of paths.length > 0 ? paths : [undefined]) {
    try {
      for await (const [severity, text] of problemsOf(await Script.read(path))) {
        found[severity]++;
        console.error(text);
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      found.error++;
      console.error(error.message);
    }
  }
  console.log(
    Object.entries(found)
      .map(([severity, count]) => `${count} ${severity}${count === 1 ? "" : "s"}`)
      .join(", "),
  );
  if (found.error > 0 || (strict && found.warning > 0)) process.exitCode = 1;
}

/** Every statement is planned, and none is run: no file is opened and no connection made. */
async function* problemsOf(script: Script): AsyncIterable<readonly ["error" | "warning", string]> {
  const { context } = new EngineSession({}).engine;
  const sandboxes: DefinedFunctions[] = [];
  for (const cell of script.cells("javascript")) {
    try {
      sandboxes.push(await defineFunctions(cell.text, context.catalog));
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      yield ["error", script.describe(cell, "error", error)];
    }
  }
  const cells = script.cells("sql");
  const diagnostics = await createLanguageService(() => context).diagnose({ cells });
  for (const { dispose } of sandboxes) dispose();
  for (const cell of cells) {
    for (const diagnostic of diagnostics.get(cell.id) ?? [])
      yield [diagnostic.severity, script.describe(cell, diagnostic.severity, diagnostic)];
  }
}
