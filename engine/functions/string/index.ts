import { buildingFunctions } from "./build";
import { cuttingFunctions } from "./cut";
import { encodingFunctions } from "./encoding";
import { likeFunctions } from "./like";
import { printfFunctions } from "./printf";
import { searchFunctions } from "./search";
import { splittingFunctions } from "./split";
import { urlFunctions } from "./url";

export const stringFunctions = [
  ...buildingFunctions,
  ...cuttingFunctions,
  ...searchFunctions,
  ...likeFunctions,
  ...splittingFunctions,
  ...encodingFunctions,
  ...urlFunctions,
  ...printfFunctions,
];
