import type { TableOptions } from "../catalog/table";
import { findFormat } from "../formats";
import { findSpec, OptionError, Options, type OptionSpec } from "../formats/options";
import type { Warn } from "../sql/error";
import { nearest } from "../sql/nearest";
import type { Connector } from "./connector";
import { DISORDER_OPTIONS } from "./disorder";
import { withoutFormerKeys } from "./old-spellings";
import { formatOptions, namedFormat } from "./table-format";

const COMMON_OPTIONS: readonly OptionSpec[] = [
  { key: "connector", type: "text", required: true, summary: "Where the table's rows come from and go to." },
  { key: "property-version", type: "integer", summary: "The version of the options. It has no effect." },
  {
    key: "scan.watermark.emit.strategy",
    type: ["on-periodic", "on-event"],
    summary: "Whether watermarks are sent at intervals, or after each row.",
  },
  {
    key: "scan.watermark.idle-timeout",
    type: "duration",
    summary: "How long a partition may be silent before it stops holding the watermark back.",
  },
  { key: "scan.watermark.alignment.group", type: "text", summary: "Sources in one group keep their watermarks close." },
  {
    key: "scan.watermark.alignment.max-drift",
    type: "duration",
    summary: "How far a source may run ahead of its group.",
  },
  {
    key: "scan.watermark.alignment.update-interval",
    type: "duration",
    summary: "How often a group compares watermarks.",
  },
];

/** What Spark's and Hive's users write to skip a header. */
const HEADER_OPTION = /(^|\.)(ignore-first-line|header|skip-header|skip\.header\.line\.count|has-header)$/;

export function ownOptions(connector: Connector): OptionSpec[] {
  return [...COMMON_OPTIONS, ...connector.options, ...(connector.source ? DISORDER_OPTIONS : [])];
}

/** The options of the formats that the table names, under their full keys. */
export function optionsOfFormats(connector: Connector, written: TableOptions): OptionSpec[] {
  return (connector.formatKeys ?? []).flatMap((formatKey) => {
    const format = findFormat(written.get(formatKey));
    if (!format) return [];
    const options = formatOptions(new Options(written, []), formatKey, format);
    return format.options.map((spec) => ({
      ...spec,
      key: options.fullKey(spec.key),
      formerly: spec.formerly?.map((key) => options.fullKey(key)),
    }));
  });
}

function unknownOption(key: string, connector: Connector, specs: readonly OptionSpec[]): OptionError {
  const keys = specs.map((spec) => spec.key).filter((known) => !/[#*]/.test(known));
  const ending = key.slice(key.lastIndexOf(".") + 1);
  const sameEnding = keys.filter((known) => known.endsWith(`.${ending}`));
  const better =
    (HEADER_OPTION.test(key) ? keys.find((known) => known.endsWith("csv.header")) : undefined) ??
    keys.find((known) => known.endsWith(`.${key}`)) ??
    nearest(key, keys) ??
    (sameEnding.length === 1 ? sameEnding[0] : undefined);
  const message = `The ${connector.name} connector has no option '${key}'.`;
  if (better !== undefined) return new OptionError(message, key, `Did you mean '${better}'?`, { key: better });
  return new OptionError(message, key, `Its options are ${connector.options.map((spec) => spec.key).join(", ")}.`);
}

/** A table's options in today's spelling, once each key is known and each value has its type. */
export function checkedOptions(connector: Connector, written: TableOptions, warn: Warn): Options {
  const own = ownOptions(connector);
  const specs = [...own, ...optionsOfFormats(connector, written)];
  const options = new Options(withoutFormerKeys(written, specs, warn), own);
  const formatKeys = (connector.formatKeys ?? []).filter((key) => options.has(key));
  const prefixes = formatKeys.map((key) => formatOptions(options, key, namedFormat(options, key)).prefix);
  const unknown = [...options.all.keys()].filter((key) => {
    const spec = findSpec(specs, key);
    return spec === undefined || (spec.key === "*" && key.startsWith("weir."));
  });
  // An option of a format is unknown when the format is not named, and that is the better thing to say.
  if (formatKeys.length === 0 && unknown.some((key) => findFormat(key.split(".")[0]))) options.check();
  for (const key of unknown) {
    const error = unknownOption(key, connector, specs);
    if (!connector.lenientFormats || !prefixes.some((prefix) => key.startsWith(prefix))) throw error;
    warn({ message: `The option '${key}' does not exist, and has no effect.`, hint: error.repair && error.hint });
  }
  options.check();
  return options;
}
