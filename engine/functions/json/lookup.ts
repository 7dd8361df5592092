import { MalformedJson, parseJson } from "./parse";
import { InvalidPath, type JsonPath } from "./path";
import { select } from "./select";
import type { Json } from "./tree";

/** A failure that the call's ON ERROR clause decides about. */
export class PathError {
  constructor(readonly reason: string) {}
}

const NOTHING = new PathError("the path leads to nothing, or to null");
const NULL_DOCUMENT = new PathError("the document is null");

/** Queries take several values from one column, so the last document is kept. */
let lastText = "null";
let lastDocument: Json | MalformedJson = null;

/** What a path finds in a document. `null` is the empty result, which only a lax path gives. */
export function lookUp(text: string, path: JsonPath | InvalidPath): Json | PathError {
  if (text !== lastText) [lastText, lastDocument] = [text, parseJson(text)];
  const document = lastDocument;
  if (path instanceof InvalidPath) return new PathError(`the path is not valid (${path.message})`);
  if (document instanceof MalformedJson) return path.lax ? null : new PathError(`it is not JSON (${document.message})`);
  if (document === null) return NULL_DOCUMENT;
  return select(document, path) ?? (path.lax ? null : NOTHING);
}
