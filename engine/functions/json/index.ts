import { jsonBuilders } from "./build";
import { jsonQueries } from "./query";

export const jsonFunctions = [...jsonQueries, ...jsonBuilders];
