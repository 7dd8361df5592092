import { readingAhead, type SizedSource } from "../engine/formats/sources";
import { SqlError } from "../engine/sql/error";

/** Workers have it and pages do not, so the DOM's types leave it out. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Each read is a round trip to the browser's own process. */
const WINDOW_BYTES = 1 << 20;

export function readBlob(blob: Blob, name: string): SizedSource {
  const reader = new FileReaderSync();
  function read(offset: number, length: number): Uint8Array {
    try {
      return new Uint8Array(reader.readAsArrayBuffer(blob.slice(offset, offset + length)));
    } catch (cause) {
      throw new SqlError(`The browser can no longer read ${name}.`, {
        hint: "It may have cleared its storage. Delete the file's cell, and add the file again.",
        cause,
      });
    }
  }
  return readingAhead({ size: blob.size, read }, WINDOW_BYTES);
}
