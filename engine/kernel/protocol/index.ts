export type * from "../../language/types";
export type * from "./actions";
export type * from "./catalog";
export type * from "./insight";
export type * from "./kernel";
export type * from "./results";
export type * from "./timeline";
