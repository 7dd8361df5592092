import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import * as v from "valibot";
import { type AnyContent, holdsBlob, isInline } from "./blobs";
import { fromBase64, toBase64 } from "./base64";
import { parseJson } from "./lines";
import { INFLATED_LIMIT, type InlineContent, NotebookError, type Notebook } from "./notebook";
import { parseNotebook } from "./parse";
import { packReplay, unpackReplay } from "./replay";
import { withoutPasswords } from "./secrets";
import { writeNotebook } from "./write";

const LINK_VERSION = 1;

/** The longest token, in characters. */
const LINK_LIMIT = 60_000;

/** What a link holds. Each cell's open tab and chart are part of the notebook. */
export interface Shared<Content = InlineContent> {
  readonly notebook: Notebook<Content>;
  /** The cell to bring into view. */
  readonly cell?: string;
  /** The kernel's `Replay`: the instant and the actions that led to it. The kernel checks its shape. */
  readonly replay?: unknown;
}

export interface Link {
  /** Safe in a URL's fragment as it is. */
  readonly token: string;
  /** Where passwords were left out. */
  readonly removed: readonly string[];
}

export type LinkFault = "cut-off" | "corrupt" | "newer" | "too-large";

export class LinkError extends Error {
  override readonly name = "LinkError";

  constructor(
    readonly fault: LinkFault,
    message: string,
  ) {
    super(message);
  }
}

const PAYLOAD = v.object({ notebook: v.string(), cell: v.optional(v.string()), replay: v.optional(v.unknown()) });

/** Throws a `LinkError` for a notebook that is too large. */
export function encodeLink({ notebook, cell, replay }: Shared<AnyContent>): Link {
  // Only a file that is past the limit by itself is kept as a blob.
  if (!isInline(notebook) || holdsBlob(replay)) throw tooLargeToShare();
  const removed = new Set<string>();
  const redact = (text: string): string => {
    const result = withoutPasswords(text);
    for (const place of result.removed) removed.add(place);
    return result.text;
  };
  const cells = notebook.cells.map((each) => (each.kind === "file" ? each : { ...each, text: redact(each.text) }));
  const payload = {
    notebook: writeNotebook({ ...notebook, cells }),
    cell,
    replay: packReplay(replay, notebook, redact),
  };

  const bytes = strToU8(JSON.stringify(payload));
  if (bytes.length > INFLATED_LIMIT) throw tooLargeToShare();
  const data = toBase64(deflateSync(bytes, { level: 9 }))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
  const token = `${LINK_VERSION}.${data.length}.${data}.${checksum(data)}`;
  if (token.length > LINK_LIMIT) {
    throw new LinkError(
      "too-large",
      `This notebook needs a link of ${grouped(token.length)} characters, and the limit is ${grouped(LINK_LIMIT)}.`,
    );
  }
  return { token, removed: [...removed] };
}

/** Throws a `LinkError`, whatever is wrong with the token. */
export function decodeLink(token: string): Shared {
  const payload = v.safeParse(PAYLOAD, parseJson(strFromU8(inflate(checkedData(token)))));
  if (!payload.success) throw corrupt();
  try {
    const notebook = parseNotebook(payload.output.notebook);
    return { notebook, cell: payload.output.cell, replay: unpackReplay(payload.output.replay, notebook) };
  } catch (error) {
    if (!(error instanceof NotebookError)) throw corrupt();
    throw new LinkError(error.line === 1 ? "newer" : "corrupt", error.message);
  }
}

function checkedData(token: string): Uint8Array {
  // Whatever follows the checksum is punctuation that a mail or chat program took for part of the link.
  const [, version, length, data = "", sum = ""] = /^(\d*)(?:\.(\d*)(?:\.([^.]*)(?:\.(.{0,8}))?)?)?/s.exec(token) ?? [];
  if (Number(version) > LINK_VERSION) {
    throw new LinkError("newer", `This link was made by a newer Weir (link version ${version}). Open it there.`);
  }
  if (token !== "" && Number(version) !== LINK_VERSION) throw corrupt();
  if (data.length > LINK_LIMIT) throw tooLarge();
  if (sum.length < 8 && (data === "" || data.length <= Number(length))) {
    throw new LinkError(
      "cut-off",
      "The end of this link is missing. Some mail and chat programs cut long links: ask for the notebook as a file.",
    );
  }
  const bytes = sum === checksum(data) ? fromBase64(data.replaceAll("-", "+").replaceAll("_", "/")) : undefined;
  if (!bytes) throw corrupt();
  return bytes;
}

/** Inflates a little at a time, so that a hostile link is refused before it has taken much memory. */
function inflate(bytes: Uint8Array): Uint8Array {
  const STEP = 1024;
  const output = new Uint8Array(INFLATED_LIMIT);
  let size = 0;
  const inflater = new Inflate((chunk) => {
    if (size + chunk.length > INFLATED_LIMIT) throw tooLarge();
    output.set(chunk, size);
    size += chunk.length;
  });
  try {
    for (let at = 0; at < bytes.length; at += STEP)
      inflater.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  } catch (error) {
    throw error instanceof LinkError ? error : corrupt();
  }
  return output.subarray(0, size);
}

/** 32-bit FNV-1a, in eight hexadecimal digits. */
export function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

function corrupt(): LinkError {
  return new LinkError("corrupt", "This link was changed on its way here, and cannot be read. Ask for a new one.");
}

function tooLarge(): LinkError {
  return new LinkError("too-large", `This link holds more than the limit of ${megabytes(INFLATED_LIMIT)}.`);
}

function tooLargeToShare(): LinkError {
  return new LinkError("too-large", `A link holds up to ${megabytes(INFLATED_LIMIT)}, and this notebook is larger.`);
}

function megabytes(bytes: number): string {
  return `${bytes / 1e6} MB`;
}

function grouped(count: number): string {
  return count.toLocaleString("en-US");
}
