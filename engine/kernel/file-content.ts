import { type SizedSource, sourceOf } from "../formats/sources";
import { encodeUtf8 } from "../types/bytes";
import type { FileContent } from "./protocol";

/** Reads parts of a blob at once, as the scheduler needs. Only a Web Worker can. */
export type BlobReader = (blob: Blob, name: string) => SizedSource;

/** Without a `BlobReader`, a blob is read whole. */
export async function openContent(name: string, content: FileContent, readBlob?: BlobReader): Promise<SizedSource> {
  if (!(content instanceof Blob)) return sourceOf(typeof content === "string" ? encodeUtf8(content) : content);
  return readBlob?.(content, name) ?? sourceOf(new Uint8Array(await content.arrayBuffer()));
}
