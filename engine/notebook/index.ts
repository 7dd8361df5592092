// The notebook file format, described in docs/notebook-format.md. Share links are in ./link, which brings a compressor.
export { isStartTime, isZoneName } from "./header";
export * from "./notebook";
export { locateNotebook, parseNotebook, type LocatedNotebook } from "./parse";
export { writeNotebook } from "./write";
