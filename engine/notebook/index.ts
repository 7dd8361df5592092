// The notebook file format, described in docs/notebook-format.md. Share links are in ./link, which brings a compressor.
export * from "./blobs";
export { isStartTime, isZoneName } from "./header";
export * from "./notebook";
export { locateNotebook, parseNotebook, type LocatedNotebook } from "./parse";
export { writeNotebook } from "./write";
