import { SqlError } from "./error";

export function errorOf(action: () => unknown): SqlError {
  try {
    action();
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
  throw new Error("It was not refused.");
}

/** A tree without its places, or how its names were written. */
export function shapeOf(tree: object): unknown {
  return JSON.parse(JSON.stringify(tree, (key, value: unknown) => (/span$|^quoted$/i.test(key) ? undefined : value)));
}
