// The options of a table and the settings of a session, as an editor sees them.
import { SETTINGS } from "../catalog/setting-declarations";
import { CONNECTORS, optionSpecsFor } from "../connectors/registry";
import { FORMATS } from "../formats";
import type { OptionSpec } from "../formats/options";
import { dottedNameFrom, isComma, splitAt, stringOf, wordOf, type Item } from "./outline";
import { relationNamed, type Place } from "./place";
import { sourcesAt } from "./scope";

export interface OptionValue {
  readonly value: string;
  readonly summary?: string;
}

export interface OptionHelp {
  readonly key: string;
  readonly summary: string;
  readonly default?: string;
  readonly required?: boolean;
  readonly values: readonly OptionValue[];
}

/** A list of `'key' = 'value'` around the cursor. */
export interface OptionSite {
  readonly known: readonly OptionHelp[];
  readonly written: ReadonlyMap<string, string>;
  /** The key whose value the cursor is in; absent when it is in a key. */
  readonly valueOf?: string;
}

const EXAMPLES: Readonly<Record<string, readonly string[]>> = {
  boolean: ["true", "false"],
  duration: ["1 s", "1 min", "1 h"],
};

function valuesOf({ key, type }: OptionSpec): OptionValue[] {
  if (key === "connector") return CONNECTORS.map(({ name, summary }) => ({ value: name, summary }));
  if (/^(?:key\.|value\.)?format$/.test(key)) return FORMATS.map(({ name, summary }) => ({ value: name, summary }));
  return (typeof type === "string" ? (EXAMPLES[type] ?? []) : type).map((value) => ({ value }));
}

const CONNECTOR: OptionSpec = {
  key: "connector",
  type: "text",
  required: true,
  summary: "Where the rows come from, or go to.",
};

function tableOptions(written: ReadonlyMap<string, string>, place: Place): OptionHelp[] {
  const columns = sourcesAt(place).flatMap((source) => source.columns.map(({ name }) => name));
  const specs = [CONNECTOR, ...optionSpecsFor(written).filter(({ key }) => key !== CONNECTOR.key)];
  return specs.flatMap((spec) => {
    const keys = spec.key.includes("#") ? columns.map((name) => spec.key.replace("#", () => name)) : [spec.key];
    return keys.map((key) => ({ ...spec, key, values: valuesOf(spec) }));
  });
}

function settings(): OptionHelp[] {
  return Object.entries(SETTINGS).map(([key, { summary, fallback, suggestions }]) => {
    return { key, summary, default: fallback, values: suggestions.map((value) => ({ value })) };
  });
}

function pairsOf(items: readonly Item[]): [string, string][] {
  return splitAt(items, isComma).map(([key, , value]) => [stringOf(key) ?? "", stringOf(value) ?? ""]);
}

/** What ALTER TABLE and LIKE start from. */
function inheritedOptions(statement: readonly Item[], place: Place): ReadonlyMap<string, string> {
  const marker = wordOf(statement[0]) === "ALTER" ? "TABLE" : "LIKE";
  const at = statement.findIndex((item) => wordOf(item) === marker);
  const relation = at === -1 ? undefined : relationNamed(dottedNameFrom(statement, at + 1), place);
  return relation?.kind === "table" ? relation.options : new Map();
}

export function optionSiteAt(place: Place): OptionSite | undefined {
  const [{ group, index }, outer] = place.levels;
  const valueOf = wordOf(group.items[index - 1]) === "=" ? stringOf(group.items[index - 2]) : undefined;
  if (!outer) {
    const isSetting = /^(?:RE)?SET$/.test(wordOf(group.items[0])) && (index === 1 || valueOf !== undefined);
    return isSetting ? { known: settings(), written: new Map(), valueOf } : undefined;
  }
  const statement = outer.group.items;
  const isTable = statement.slice(0, 5).some((item) => wordOf(item) === "TABLE");
  if (place.levels.length > 2 || !isTable || !/^(?:WITH|SET|RESET)$/.test(wordOf(statement[outer.index - 1])))
    return undefined;
  if (valueOf === undefined && index > 0 && !isComma(group.items[index - 1])) return undefined;
  const written = new Map(pairsOf(group.items));
  return { known: tableOptions(new Map([...inheritedOptions(statement, place), ...written]), place), written, valueOf };
}

export function isFakerExpression({ valueOf, written }: OptionSite): boolean {
  return written.get("connector") === "faker" && /^fields\..*\.expression$/.test(valueOf ?? "");
}
