import { arrayFunctions } from "./arrays";
import { mapFunctions } from "./maps";
import { objectFunctions } from "./objects";
import { orderFunctions } from "./order";
import { setFunctions } from "./sets";

export const collectionFunctions = [
  ...arrayFunctions,
  ...setFunctions,
  ...orderFunctions,
  ...mapFunctions,
  ...objectFunctions,
];
