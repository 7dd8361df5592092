import { compileRegex, JavaRegex } from "../functions/regexp/java-regex";
import type { Options } from "./options";

/** Whether a whole text matches the Java regular expression that an option holds. */
export function wholeMatcher(options: Options, key: string): (text: string) => boolean {
  const pattern = options.text(key);
  const regex = compileRegex(pattern) instanceof JavaRegex ? compileRegex(`\\A(?:${pattern})\\z`) : undefined;
  if (!(regex instanceof JavaRegex)) throw options.invalid(key, "must be a regular expression");
  return (text) => regex.find(text) !== null;
}
