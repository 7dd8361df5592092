import { createHash } from "node:crypto";
import { cellText } from "../../cli/cases/format";
import type { CellRun, CellText, ResultSummary } from "../../engine/kernel/protocol";
import { view } from "../../engine/kernel/test-support";
import type { Reader } from "./reader";

const FIRST_CHANGES = 12;
const LAST_ROWS = 7;

/** What a reader sees under these cells, as text to keep and to read in a diff. */
export async function transcript(reader: Reader, cells: readonly CellRun[]): Promise<string[]> {
  const lines: string[] = [];
  for (const { cellId, status, problems, results } of cells) {
    if (problems.length === 0 && results.length === 0) continue;
    lines.push("", `== ${cellId}: ${status}`, ...problems.map(({ severity, message }) => `${severity}: ${message}`));
    for (const result of results) lines.push(...(await resultLines(reader, result)));
  }
  return lines;
}

/** A long changelog is cut short. A digest stands for the rest, so that no change goes unnoticed. */
async function resultLines(reader: Reader, { id, sink, columns, diagnoses }: ResultSummary): Promise<string[]> {
  const request = { resultId: id, offset: 0, limit: Number.MAX_SAFE_INTEGER };
  const changelog = await view(reader.kernel, { ...request, kind: "changelog", encoding: "retract" });
  const changes = changelog.rows.map(({ time, op, cells }) => `${reader.elapsed(time)} ${op} ${rowText(cells)}`);
  const lines = [
    `${sink === undefined ? "" : `into ${sink}: `}${columns.map(({ name, type }) => `${name} ${type}`).join(" | ")}`,
    ...changes.slice(0, FIRST_CHANGES),
  ];
  if (changes.length > FIRST_CHANGES) {
    const digest = createHash("sha256").update(changes.join("\n")).digest("hex").slice(0, 12);
    const table = await view(reader.kernel, { ...request, kind: "table" });
    lines.push(
      `... ${changes.length} changes (digest ${digest}) leave a table of ${table.total}, which ends with`,
      ...table.rows.slice(-LAST_ROWS).map(({ cells }) => `  ${rowText(cells)}`),
    );
  }
  return [...lines, ...diagnoses.map(({ severity, code, message }) => `${severity} (${code}): ${message}`)];
}

export async function writtenFiles({ kernel }: Reader): Promise<string[]> {
  const names = (await view(kernel, { kind: "catalog" })).files
    .filter(({ written }) => written)
    .map(({ name }) => name);
  return names.length === 0 ? [] : ["", "== files", ...names];
}

function rowText(cells: readonly CellText[]): string {
  return cells.map(cellText).join(" | ");
}
