import { encodeUtf8 } from "../../types/bytes";
import type { Row, RowKind } from "../../types/value";
import type { FileEncoder } from "../format";

/** Writes a file with one line for each row. */
export function lineEncoder(lineOf: (kind: RowKind, row: Row) => string): FileEncoder<{ text: string }> {
  return {
    start: () => ({ text: "" }),
    add(part, kind, row) {
      const line = lineOf(kind, row);
      part.text += `${line}\n`;
      return line.length + 1;
    },
    drain(part) {
      const bytes = encodeUtf8(part.text);
      part.text = "";
      return bytes;
    },
  };
}
