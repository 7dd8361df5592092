import { jsonBuilders } from "./build";
import { jsonQueries } from "./query";
import { variantFunctions } from "./variant";

export const jsonFunctions = [...jsonQueries, ...jsonBuilders, ...variantFunctions];
