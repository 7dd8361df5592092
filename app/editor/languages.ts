// One small tokenizer colours both the static text and Monaco, so nothing changes when the editor takes over.
import type { CellKind } from "../../engine/notebook";

export type LanguageId = "flink" | "postgres" | "javascript";
export const TOKEN_KINDS = ["keyword", "type", "function", "string", "number", "comment"] as const;

export interface Token {
  readonly kind: (typeof TOKEN_KINDS)[number] | "plain";
  readonly start: number;
  readonly end: number;
}

interface Language {
  readonly lineComment: string;
  /** What each opening quote or comment mark starts, and a sticky pattern for all up to and including its end. */
  readonly enclosures: Readonly<Record<string, readonly [Token["kind"], RegExp]>>;
  kindOf(word: string, afterString: boolean): Token["kind"] | undefined;
}

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const SQL_KEYWORDS =
  words(`ADD AFTER ALL ALTER ANALYZE AND ANY AS ASC BEGIN BETWEEN BOTH BY CASCADE CASE CATALOG CATALOGS
  COLUMN COLUMNS COMMENT COMMIT CONFLICT CONSTRAINT CREATE CROSS CUBE CURRENT DATABASE DATABASES DAY DEFAULT DEFINE DELETE
  DESC DESCRIBE DISTINCT DISTRIBUTED DO DROP ELSE END ENFORCED ESCAPE EXCEPT EXCLUDING EXECUTE EXISTS EXPLAIN FALSE FETCH FILTER
  FOLLOWING FOR FROM FULL FUNCTION FUNCTIONS GROUP GROUPING HAVING HOUR IF IN INCLUDING INNER INSERT INTERSECT INTERVAL INTO IS
  JOIN KEY LANGUAGE LATERAL LEADING LEFT LIKE LIMIT LOCAL MATCH MATCH_RECOGNIZE MEASURES METADATA MINUTE MODIFY MONTH
  NATURAL NEXT NOT NULL NULLS OF OFFSET ON ONE ONLY OR ORDER ORDINALITY OUTER OVER OVERWRITE OVERWRITING PARTITION PARTITIONED PAST
  PATTERN PER PRECEDING PRIMARY QUALIFY RANGE REFERENCES RENAME REPLACE RESET RETURNING RIGHT ROLLBACK ROLLUP ROW ROWS SECOND
  SELECT SET SETS SHOW SIMILAR SKIP STATEMENT SYSTEM SYSTEM_TIME TABLE TABLES TEMPORARY THEN TO TRAILING TRUE TRUNCATE UNBOUNDED UNION
  UNIQUE UPDATE USE USING VALUES VIEW VIEWS VIRTUAL WATERMARK WEEK WHEN WHERE WINDOW WITH WITHIN WITHOUT YEAR ZONE`);
const SQL_TYPES =
  words(`ARRAY BIGINT BIGSERIAL BINARY BOOLEAN BYTES CHAR DATE DEC DECIMAL DOUBLE FLOAT INT INTEGER JSONB MAP MULTISET
  NUMERIC PRECISION SERIAL SMALLINT STRING TIME TIMESTAMP TIMESTAMPTZ TIMESTAMP_LTZ TINYINT VARBINARY VARCHAR`);
/** Common names of columns too, so they count only straight after a literal, as in `INTERVAL '5' MINUTES`. */
const PLURAL_UNIT = /^(YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|SECOND)S$/;
const JAVASCRIPT_KEYWORDS =
  words(`break case catch class const continue default delete do else export false finally for function if
  in instanceof let new null of return switch this throw true try typeof undefined var while yield`);

const BLOCK_COMMENT = { "/*": ["comment", /.*?\*\//sy] } as const;

const SQL: Language = {
  lineComment: "--",
  enclosures: {
    ...BLOCK_COMMENT,
    "'": ["string", /[^']*'/y],
    "`": ["plain", /[^`]*`/y],
    '"': ["plain", /[^"]*"|.*/sy],
  },
  kindOf(word, afterString) {
    const upper = word.toUpperCase();
    if (SQL_KEYWORDS.has(upper) || (afterString && PLURAL_UNIT.test(upper))) return "keyword";
    return SQL_TYPES.has(upper) ? "type" : undefined;
  },
};

export const LANGUAGES: Readonly<Record<LanguageId, Language>> = {
  flink: SQL,
  postgres: { ...SQL, kindOf: (word) => (/^text$/i.test(word) ? "type" : SQL.kindOf(word, false)) },
  javascript: {
    lineComment: "//",
    enclosures: {
      ...BLOCK_COMMENT,
      "'": ["string", /(\\.|[^'\\])*'?/y],
      '"': ["string", /(\\.|[^"\\])*"?/y],
      "`": ["string", /(\\.|[^`\\])*`/y],
    },
    kindOf: (word) => (JAVASCRIPT_KEYWORDS.has(word) ? "keyword" : undefined),
  },
};

export function languageOf(kind: CellKind): LanguageId {
  return kind === "postgres" || kind === "javascript" ? kind : "flink";
}

const PIECE = /([\p{L}_$][\p{L}\d_$]*)|(\d+\.?\d*(?:e[+-]?\d+)?)|\s+|./isuy;

/** `open` is the quote or comment mark that an earlier line left open, or "". */
export function tokenizeLine(id: LanguageId, line: string, open: string): { tokens: Token[]; open: string } {
  const { lineComment, enclosures, kindOf } = LANGUAGES[id];
  const tokens: Token[] = [];
  let at = 0;
  const take = (kind: Token["kind"], end: number): void => {
    const start = tokens.at(-1)?.kind === kind ? (tokens.pop()?.start ?? at) : at;
    tokens.push({ kind, start, end });
    at = end;
  };
  while (at < line.length) {
    const mark = open || Object.keys(enclosures).find((candidate) => line.startsWith(candidate, at));
    if (mark) {
      const [kind, closing] = enclosures[mark];
      closing.lastIndex = open ? at : at + mark.length;
      open = closing.test(line) ? "" : mark;
      take(kind, open ? line.length : closing.lastIndex);
    } else if (line.startsWith(lineComment, at)) {
      take("comment", line.length);
    } else {
      PIECE.lastIndex = at;
      const [, word, number] = PIECE.exec(line) ?? [];
      const end = PIECE.lastIndex;
      const known = word && line[at - 1] !== "." ? kindOf(word, line.startsWith("' ", at - 2)) : undefined;
      take(known ?? (number ? "number" : word && line[end] === "(" ? "function" : "plain"), end);
    }
  }
  return { tokens, open };
}
