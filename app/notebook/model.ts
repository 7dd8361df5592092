// A notebook as the page holds it, where a large file is a Blob.
import type * as Format from "../../engine/notebook";

export type Notebook = Format.Notebook<Format.AnyContent>;
export type Cell = Format.Cell<Format.AnyContent>;
export type FileCell = Format.FileCell<Format.AnyContent>;
