import { CLIENT_MARK, fitsInComments, parseJson } from "./lines";
import { FORMAT_VERSION, NotebookError, type Notebook } from "./notebook";

export type Header = Omit<Notebook, "cells">;

const SIGNATURE = /^-- weir notebook (\d+)\s*$/;
const ENTRY = /^-- ([a-z][\w.-]*):(.*)$/s;
const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d{1,3})?)?(Z|[+-]\d\d:\d\d)$/;

export function isStartTime(text: string): boolean {
  return INSTANT.test(text) && !Number.isNaN(Date.parse(text));
}

export function isZoneName(text: string): boolean {
  return /^[\w/:+-]+$/.test(text);
}

/** Whether a file that starts with this line is a notebook, rather than a plain script. */
export function isSignature(line: string): boolean {
  return SIGNATURE.test(line);
}

/** Reads the signature and the `-- key: value` lines after it. `length` counts them all. */
export function readHeader(lines: readonly string[]): { header: Header; length: number } {
  const version = Number(SIGNATURE.exec(lines[0])?.[1]);
  if (version > FORMAT_VERSION) {
    throw new NotebookError(
      `This notebook is in version ${version} of the format, and this Weir reads up to version ${FORMAT_VERSION}. Open it in a newer Weir.`,
      1,
    );
  }
  let header: Header = {};
  let length = 1;
  for (let entry; (entry = ENTRY.exec(lines[length] ?? "")); length++) {
    header = { ...header, ...readEntry(entry[1], entry[2].trim(), header, length + 1) };
  }
  return { header, length };
}

function readEntry(key: string, written: string, before: Header, line: number): Header {
  const json = /^["[]/.test(written) ? parseJson(written) : undefined;
  const value = typeof json === "string" ? json : written;
  const refuse = (expected: string): never => {
    throw new NotebookError(`The notebook's ${key} must be ${expected}, not "${value}".`, line);
  };
  switch (key) {
    case "title":
    case "summary":
      return { [key]: value };
    case "tags":
      return { tags: Array.isArray(json) ? json.map(String) : value.split(/\s*,\s*/).filter(Boolean) };
    case "lesson":
    case "seed":
      return /^-?\d+$/.test(value) && Number.isSafeInteger(Number(value))
        ? { [key]: Number(value) }
        : refuse("a whole number");
    case "speed":
      return /^\d{1,9}(\.\d+)?$/.test(value) ? { speed: Number(value) } : refuse("a number such as 0.5 or 60");
    case "start":
      return isStartTime(value) ? { startTime: value } : refuse("an instant such as 2024-01-01T00:00:00Z");
    case "zone":
      return isZoneName(value) ? { zone: value } : refuse("a time zone such as Europe/Paris");
    default:
      return { extra: { ...before.extra, [key]: value } };
  }
}

function isPlain(value: string): boolean {
  return /^[^\s"[][^\n]*(?<!\s)$/.test(value) && fitsInComments(value);
}

function writeValue(value: string | number | readonly string[]): string {
  if (typeof value === "number") return String(value);
  if (typeof value === "string") return isPlain(value) ? value : JSON.stringify(value);
  const plain = value.length > 0 && value.every((tag) => isPlain(tag) && !tag.includes(","));
  return plain ? value.join(", ") : JSON.stringify(value);
}

export function writeHeader({ title, summary, tags, lesson, seed, startTime, zone, speed, extra }: Header): string[] {
  const entries = Object.entries({ title, summary, tags, lesson, seed, start: startTime, zone, speed, ...extra });
  const lines = entries.flatMap(([key, value]) => (value === undefined ? [] : [`-- ${key}: ${writeValue(value)}`]));
  if (zone !== undefined && isZoneName(zone)) lines.push(`SET 'table.local-time-zone' = '${zone}';${CLIENT_MARK}`);
  return [`-- weir notebook ${FORMAT_VERSION}`, ...lines];
}
