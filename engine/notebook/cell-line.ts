import * as v from "valibot";
import { parseJson } from "./lines";
import { CHART_TYPES, NotebookError, TEXT_CELL_KINDS, type CellKind, type CellSettings } from "./notebook";

/** What the line that opens a cell says. */
export interface CellLine {
  readonly kind: CellKind;
  readonly id?: string;
  readonly name?: string;
  readonly encoding?: "json" | "base64";
  readonly settings: CellSettings;
}

const KINDS: readonly CellKind[] = [...TEXT_CELL_KINDS, "file"];
const PARTS = /^-- %% *(\w*)(?: +([\w-]+))?(.*)$/s;

const SETTINGS = v.looseObject({
  name: v.optional(v.string()),
  encoding: v.optional(v.picklist(["json", "base64"])),
  view: v.optional(v.string()),
  changelog: v.optional(v.picklist(["retract", "upsert"])),
  collapsed: v.optional(v.boolean()),
  beside: v.optional(v.boolean()),
  manual: v.optional(v.boolean()),
  chart: v.optional(
    v.looseObject({
      type: v.optional(v.picklist(CHART_TYPES)),
      x: v.optional(v.string()),
      y: v.optional(v.array(v.string())),
      series: v.nullish(v.string()),
    }),
  ),
});

export function readCellLine(text: string, line: number): CellLine {
  const [, word, id, rest] = PARTS.exec(text) ?? [];
  const kind = KINDS.find((candidate) => candidate === (word || "sql"));
  if (!kind) throw new NotebookError(`"${word}" is not a kind of cell. The kinds are ${KINDS.join(", ")}.`, line);

  const json = parseJson(rest.trim() || "{}");
  if (typeof json !== "object" || json === null || Array.isArray(json)) {
    throw new NotebookError(
      `A cell's kind and id can be followed only by a JSON object, such as {"view":"chart"}.`,
      line,
    );
  }
  const checked = v.safeParse(SETTINGS, json);
  if (!checked.success) {
    const [issue] = checked.issues;
    throw new NotebookError(
      `The cell's setting ${v.getDotPath(issue)} must be ${issue.expected}, not ${issue.received}.`,
      line,
    );
  }
  // The parsed object rather than the checked copy, to keep the keys in the order written.
  const { name, encoding, ...settings } = json as typeof checked.output;
  return { kind, id, name, encoding, settings };
}
