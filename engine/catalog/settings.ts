import { SqlError } from "../sql/error";
import { SETTINGS, type Setting } from "./setting-declarations";

/** What SET has set, as text, under today's names. */
export type Settings = ReadonlyMap<string, string>;

export type SettingKey = keyof typeof SETTINGS;
export type SettingValue<Key extends SettingKey> = (typeof SETTINGS)[Key] extends Setting<infer T> ? T : never;

export function findSetting(key: string): Setting<unknown> | undefined {
  return Object.hasOwn(SETTINGS, key) ? SETTINGS[key as SettingKey] : undefined;
}

export function invalidSettingMessage(key: string, value: string, setting: Setting<unknown>): string {
  return `'${value}' is not a value for '${key}'. It must be ${setting.expects}.`;
}

/**
 * A setting's value or its default; a duration is in milliseconds. As in Flink, SET lets most bad values pass, and the
 * statement that needs one fails.
 */
export function readSetting<Key extends SettingKey>(settings: Settings, key: Key): SettingValue<Key> {
  const setting: Setting<unknown> = SETTINGS[key];
  const text = settings.get(key) ?? setting.fallback;
  const value = setting.read(text);
  if (value !== undefined) return value as SettingValue<Key>;
  throw new SqlError(invalidSettingMessage(key, text, setting), { hint: `SET it again, or run RESET '${key}'.` });
}

/** Never fails, so that a bad zone can still be listed and reset. No job is planned while it is bad. */
export function sessionZone(settings: Settings): string {
  const zone = SETTINGS["table.local-time-zone"];
  return zone.read(settings.get("table.local-time-zone") ?? zone.fallback) ?? zone.fallback;
}

export function isBatch(settings: Settings): boolean {
  return readSetting(settings, "execution.runtime-mode") === "batch";
}
