import { distance } from "fastest-levenshtein";
import { RENAMED_SETTINGS, SETTINGS } from "../catalog/setting-declarations";
import { findSetting, invalidSettingMessage } from "../catalog/settings";
import type { Property, ResetOption, SetOption } from "../sql/ast";
import { replaceWith, SqlError, type Warn } from "../sql/error";
import { nearest } from "../sql/nearest";
import { quoteString } from "../sql/quote";
import type { Execution } from "./context";
import { done, sortedByName, textListing, type Outcome } from "./outcome";

/** Flink reads these two at once. A bad value of any other fails only the statement that needs it. */
const CHECKED_AT_ONCE = new Set(["execution.runtime-mode", "table.sql-dialect"]);

/** Flink has hundreds of keys that Weir need not know, so only a very near miss counts as a misspelling. */
const MOST_SLIPS = 2;

function currentKey({ key, keySpan: span }: Property, warn: Warn): string {
  const renamed = RENAMED_SETTINGS.get(key);
  if (renamed) {
    warn({ message: `Flink 2 calls this setting '${renamed}'.`, span, fix: replaceWith(span, quoteString(renamed)) });
    return renamed;
  }
  const meant = findSetting(key) ? undefined : nearest(key, Object.keys(SETTINGS));
  if (meant && distance(meant, key.toLowerCase()) <= MOST_SLIPS) {
    const fix = replaceWith(span, quoteString(meant));
    warn({
      message: `There is no setting '${key}', so this has no effect.`,
      span,
      hint: `Did you mean '${meant}'?`,
      fix,
    });
  }
  return key;
}

function checkValue(key: string, { value, valueSpan: span }: Property, warn: Warn): void {
  const setting = findSetting(key);
  if (!setting || setting.read(value) !== undefined) return;
  const meant = nearest(value, setting.suggestions);
  const details = { span, fix: meant === undefined ? undefined : replaceWith(span, quoteString(meant)) };
  const message = invalidSettingMessage(key, value, setting);
  if (CHECKED_AT_ONCE.has(key)) throw new SqlError(message, details);
  warn({ message, ...details });
}

export function set({ property, unquoted }: SetOption, { settings, warn }: Execution): Outcome {
  if (!property) return textListing(["key", "value"], sortedByName([...settings]));
  if (unquoted) {
    const quoted = `${quoteString(property.key)} = ${quoteString(property.value)}`;
    const { span } = property;
    warn({ message: "Since Flink 1.13, SET takes its key and value in quotes.", span, fix: replaceWith(span, quoted) });
  }
  const key = currentKey(property, warn);
  checkValue(key, property, warn);
  settings.set(key, property.value);
  return done(`Set ${key}`);
}

export function reset({ key: written }: ResetOption, { settings, defaults }: Execution): Outcome {
  const keys = written === undefined ? [...settings.keys()] : [RENAMED_SETTINGS.get(written) ?? written];
  for (const key of keys) {
    const fallback = defaults.get(key);
    if (fallback === undefined) settings.delete(key);
    else settings.set(key, fallback);
  }
  return done(written === undefined ? "Reset all settings" : `Reset ${keys[0]}`);
}
