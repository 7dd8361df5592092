import { isReserved } from "./keywords";

/** The letters that Flink takes in a name without backticks, as the inside of a character class. */
export const NAME_LETTERS =
  "$A-Z_a-z\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u1fff\\u3040-\\u318f\\u3300-\\u337f\\u3400-\\u3d2d\\u4e00-\\u9fff\\uf900-\\ufaff";

const BARE_NAME = new RegExp(`^[${NAME_LETTERS}][${NAME_LETTERS}0-9]*$`);

export function quoteName(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

/** A name as someone would write it: in backticks only if it needs them. */
export function nameText(name: string): string {
  return BARE_NAME.test(name) && !isReserved(name) ? name : quoteName(name);
}

export function quoteString(value: string): string {
  return `'${value.replaceAll("'", "''")}'`;
}
