// A replay's logged actions repeat the cells that ran. In a link, each that the notebook still holds is a reference.
import { fromBase64, toBase64 } from "./base64";
import { cellSource, type Notebook } from "./notebook";

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function mapValues(value: unknown, map: (child: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(map);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, map(child)]));
}

function same(left: unknown, right: unknown): boolean {
  if (!(left instanceof Uint8Array && right instanceof Uint8Array)) return left === right;
  return left.length === right.length && left.every((byte, index) => byte === right[index]);
}

/** Gives JSON, with `redact` applied to every text that is not a reference. */
export function packReplay(replay: unknown, notebook: Notebook, redact: (text: string) => string): unknown {
  const pack = (value: unknown): unknown => {
    if (typeof value === "string") return redact(value);
    if (value instanceof Uint8Array) return { $bytes: toBase64(value) };
    if (isRecord(value)) {
      const cell = notebook.cells.find(({ id }) => id === value.id);
      const unchanged = cell && Object.entries(cellSource(cell)).every(([key, part]) => same(part, value[key]));
      if (unchanged) return { $cell: cell.id };
    }
    return mapValues(value, pack);
  };
  return pack(replay);
}

export function unpackReplay(packed: unknown, notebook: Notebook): unknown {
  const unpack = (value: unknown): unknown => {
    if (isRecord(value) && typeof value.$bytes === "string") return fromBase64(value.$bytes);
    const cell = isRecord(value) && notebook.cells.find(({ id }) => id === value.$cell);
    return cell ? cellSource(cell) : mapValues(value, unpack);
  };
  return unpack(packed);
}
