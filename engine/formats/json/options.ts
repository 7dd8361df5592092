import type { OptionSpec } from "../options";

/** The options of every format that is JSON inside. */
export const COMMON_JSON_OPTIONS: readonly OptionSpec[] = [
  {
    key: "ignore-parse-errors",
    type: "boolean",
    default: "false",
    summary: "Makes a field that cannot be read NULL, and skips a record that cannot be read at all.",
  },
  {
    key: "timestamp-format.standard",
    type: ["SQL", "ISO-8601"],
    exactCase: true,
    default: "SQL",
    summary: "Whether a timestamp has a space (SQL) or a T (ISO-8601) before its time.",
  },
  { key: "map-null-key.mode", type: "text", default: "FAIL", summary: "For a NULL map key: FAIL, DROP or LITERAL." },
  { key: "map-null-key.literal", type: "text", default: "null", summary: "The name of a NULL key in LITERAL mode." },
  {
    key: "encode.decimal-as-plain-number",
    type: "boolean",
    default: "false",
    summary: "Writes the decimal 100.00 as it is, and not as 1E+2.",
  },
  { key: "encode.ignore-null-fields", type: "boolean", default: "false", summary: "Leaves out fields that are NULL." },
];
