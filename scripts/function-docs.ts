// npm run docs:functions: writes docs/functions.md from the declarations.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import type { Category, FunctionDeclaration } from "../engine/functions/declaration";
import { builtInFunctions } from "../engine/functions/registry";
import { usages } from "../engine/functions/signature";

export const PAGE = fileURLToPath(new URL("../docs/functions.md", import.meta.url));

const INTRODUCTION = `<!-- Written by \`npm run docs:functions\` from the declarations in engine/functions. -->

# Functions

The built-in functions of Flink 2.2, with Flink's result types. Names match in any letter case. Most give NULL for a
NULL argument. A test runs every example. To add your own, see
[user functions](user-functions.md).`;

const SECTIONS: readonly (readonly [Category, string, string?])[] = [
  ["comparison", "Comparison"],
  ["logic", "Logic"],
  ["arithmetic", "Arithmetic"],
  [
    "string",
    "Strings",
    `Lengths and positions count code points from 1, but \`LPAD\`, \`RPAD\`, \`OVERLAY\` and \`PRINTF\` count UTF-16 units. A
    backslash in a literal is an ordinary character. \`PRINTF\` has every conversion of Java's but \`%a\` and \`%t\`.`,
  ],
  [
    "regexp",
    "Regular expressions",
    `Patterns mean what they mean in Java 17, with inline flags, possessive quantifiers, class intersections and \`\\Q...\\E\`.
    An invalid pattern gives NULL (FALSE for \`REGEXP\`), and a warning if it is a literal. \`\\X\`, \`\\b{g}\`, \`\\N{...}\`,
    \`(?c)\` and the rarer Unicode blocks are refused.`,
  ],
  ["time", "Time"],
  ["conditional", "Conditions"],
  ["conversion", "Conversion"],
  ["collection", "Arrays and maps"],
  [
    "json",
    "JSON",
    `A path is in the dialect of Jayway JsonPath: \`$.a.b\`, \`$['a b']\`, \`[0]\`, \`[-1]\`, \`[0,2]\`, \`[1:3]\`, \`[*]\`, \`..a\`, filters
    such as \`[?(@.q > 1 && @.s == 'x')]\`, and \`length()\`, \`keys()\`, \`sum()\` and their kin at the end. It is strict unless it
    starts with \`lax\`. Numbers keep all their digits, and the keys of an object come out sorted.`,
  ],
  ["construction", "Construction and access"],
  ["grouping", "Grouping"],
  ["hash", "Hashes"],
  ["aggregate", "Aggregates"],
  ["table", "Table functions"],
];

/** Flink's names that have no declaration, and why. */
export const UNDECLARED: readonly (readonly [names: string, reason: string])[] = [
  ["GROUPING GROUPING_ID GROUP_ID UNNEST", "They work, as part of a query's syntax: see [queries](queries.md)."],
  ["TUMBLE HOP CUMULATE SESSION", "They work, as window table functions: see [time](time.md)."],
  ["ML_PREDICT VECTOR_SEARCH", "Left out: they call a model or a search service."],
  ["PRINT", "Left out: it writes to a task manager's log. Use a `print` table."],
  [
    `AGG_DECIMAL_MINUS AGG_DECIMAL_PLUS HIVE_AGG_DECIMAL_PLUS ASSIGNMENT DEFAULT IS_JSON JSON_ARRAYAGG_ABSENT_ON_NULL
    JSON_ARRAYAGG_NULL_ON_NULL JSON_OBJECTAGG_ABSENT_ON_NULL JSON_OBJECTAGG_NULL_ON_NULL`,
    "Flink's planner uses them inside. SQL has other spellings for what they do.",
  ],
  [
    `as asc at between desc distinct divide end equals flatten get greaterThan greaterThanOrEqual ifThenElse isFalse
    isNotFalse isNotNull isNotTrue isNull isTrue lessThan lessThanOrEqual lowerCase minus minusPrefix notBetween notEquals
    over plus rangeTo reinterpretCast rowtime start streamRecordTimestamp sum0 temporalOverlaps times upperCase withColumns
    withoutColumns`,
    "`SHOW FUNCTIONS` lists them on Flink, but they are names in its Table API, which SQL cannot call.",
  ],
];

function code(text: string): string {
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

/** A list rather than a table, so that a change to one function is a change to its lines alone. */
function entry(fn: FunctionDeclaration): string {
  const [sql, result] = fn.example;
  const aliases = fn.aliases?.length ? ` Also ${fn.aliases.map(code).join(", ")}.` : "";
  const heading = usages(fn).map((usage) => `**${code(usage)}**`);
  return `- ${heading.join(", ")}\\\n  ${fn.summary}${aliases}\\\n  ${code(sql)} → ${code(result)}`;
}

function section([category, title, notes]: (typeof SECTIONS)[number]): string[] {
  const entries = builtInFunctions().filter((fn) => fn.category === category);
  return entries.length === 0
    ? []
    : [`## ${title}`, notes?.replace(/\n +/g, "\n") ?? "", entries.map(entry).join("\n")];
}

export async function functionsPage(): Promise<string> {
  const undeclared = UNDECLARED.map(([names, reason]) => `- ${names.split(/\s+/).map(code).join(", ")}\\\n  ${reason}`);
  const parts = [INTRODUCTION, ...SECTIONS.flatMap(section), "## Other names in Flink", undeclared.join("\n")];
  return format(parts.join("\n\n"), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await functionsPage());
