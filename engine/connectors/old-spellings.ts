import type { TableOptions } from "../catalog/table";
import type { OptionSpec } from "../formats/options";
import type { Warn } from "../sql/error";

/** Keys of the options style that Flink 2.0 dropped, other than those that only lose their "connector." in front. */
const RENAMED: Readonly<Record<string, string>> = {
  "connector.type": "connector",
  "connector.startup-mode": "scan.startup.mode",
  "connector.specific-offsets": "scan.startup.specific-offsets",
  "connector.startup-timestamp-millis": "scan.startup.timestamp-millis",
  "connector.sink-partitioner": "sink.partitioner",
  "connector.table": "table-name",
  "connector.read.query": "scan.query",
  "connector.read.fetch-size": "scan.fetch-size",
  "connector.write.flush.max-rows": "sink.buffer-flush.max-rows",
  "connector.write.flush.interval": "sink.buffer-flush.interval",
  "connector.write.max-retries": "sink.max-retries",
  "format.type": "format",
};

const DROPPED =
  /^(update-mode|connector\.(version|property-version)|format\.(derive-schema|property-version|(json-)?schema|fields\..*|line-delimiter))$/;

function modernEntry(key: string, value: string, options: TableOptions): readonly [string, string] | undefined {
  if (DROPPED.test(key) || /^connector\.properties\.\d+\.value$/.test(key)) return undefined;
  if (/^connector\.properties\.\d+\.key$/.test(key)) {
    return [`properties.${value}`, options.get(key.replace(/key$/, "value")) ?? ""];
  }
  if (Object.hasOwn(RENAMED, key)) return [RENAMED[key], value];
  const format = options.get("format.type");
  if (format === "csv" && key === "format.ignore-first-line") return ["weir.csv.header", value];
  const modern = key.replace(/^connector\.read\./, "scan.").replace(/^connector\./, "");
  return [modern.replace(/^format\./, `${format}.`), value];
}

/** Today's spelling of options in the `'connector.type'` style, with a warning that gives it. */
export function withoutDescriptors(options: TableOptions, warn: Warn): TableOptions {
  if (!options.has("connector.type") || options.has("connector")) return options;
  const entries = [...options].map(([key, value]) => modernEntry(key, value, options));
  const modern = new Map(entries.filter((entry) => entry !== undefined));
  const shown = [...modern].map(([key, value]) => `'${key}' = '${/password|secret|jaas/.test(key) ? "..." : value}'`);
  warn({
    message: "Options in the 'connector.type' style run here, but Flink 2 no longer reads them.",
    hint: `Today they are written ${shown.join(", ")}.`,
  });
  return modern;
}

/** Today's spelling of each key that a spec lists under `formerly`. */
export function withoutFormerKeys(options: TableOptions, specs: readonly OptionSpec[], warn: Warn): TableOptions {
  const modern = new Map<string, string>();
  for (const [key, value] of options) {
    const current = specs.find((spec) => spec.formerly?.includes(key))?.key ?? key;
    if (current !== key) warn({ message: `The option '${key}' is an old spelling.`, hint: `Write '${current}'.` });
    modern.set(current, options.get(current) ?? value);
  }
  return modern;
}
