import { isReserved } from "./keywords";

const BARE_NAME = /^[\p{L}_$][\p{L}\p{Nd}_$]*$/u;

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
