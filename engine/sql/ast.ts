export type * from "./ast/data-type";
export type * from "./ast/expression";
export type * from "./ast/node";
export type * from "./ast/query";
export type * from "./ast/statement";
