import type { StatementContext } from "../statements/context";
import { withAmendmentFix } from "./amend";
import { Analyser, diagnosticsOf } from "./analysis";
import { complete } from "./completion/complete";
import { hover } from "./hover";
import { placeAt, type Place } from "./place";
import { signatureHelp } from "./signature";
import type { Cursor, Document, LanguageService } from "./types";

export type * from "./types";

/** `base` gives what exists before the first cell. It is never changed, and all is checked anew when it is another object. */
export function createLanguageService(base: () => StatementContext): LanguageService {
  const analyser = new Analyser();
  const placeOf = (document: Document, cursor: Cursor): Place => placeAt(analyser, base(), document, cursor);
  return {
    async diagnose(document) {
      const { cells } = analyser.analyse(
        base(),
        document.cells.map(({ text }) => text),
        true,
      );
      return new Map(
        document.cells.map(({ id }, i) => [
          id,
          diagnosticsOf(cells[i]).map((problem) => withAmendmentFix(problem, id, document.cells)),
        ]),
      );
    },
    complete: async (document, cursor) => complete(placeOf(document, cursor)),
    hover: async (document, cursor) => hover(placeOf(document, cursor)),
    signature: async (document, cursor) => signatureHelp(placeOf(document, cursor)),
    format: async (sql) => (await import("./format")).formatScript(sql),
  };
}
