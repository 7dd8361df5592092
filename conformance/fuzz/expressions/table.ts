// The rows and constants that generated expressions are made of.

/** Each column's type, and its value in each row as JSON. Times stay after 1970, where Flink's calendar is right. */
export const COLUMNS: Readonly<Record<string, readonly [type: string, values: string]>> = {
  ok: ["BOOLEAN", "true; false; true; false; true"],
  ti: ["TINYINT", "7; -128; 1; 127; -3"],
  si: ["SMALLINT", "300; -32768; 2; 32767; -15"],
  i: ["INT", "12; -2147483648; -1; 2147483647; 70001"],
  k: ["INT", "2; -1; 0; 5; 1"],
  b: ["BIGINT", "1709618828; -9223372036854775808; 3; 9007199254740993; -4294967297"],
  f: ["FLOAT", "2.5; -0.1; 1.0; 16777216.0; 1.005"],
  d: ["DOUBLE", "0.75; -2.5; 3.0; 1.0E19; 1234.5678"],
  p: ["DECIMAL(10, 2)", '"12.35"; "-0.50"; "1.00"; "99999999.99"; "-7.05"'],
  q: ["DECIMAL(5, 3)", '"0.125"; "-2.500"; "3.000"; "99.999"; "-0.001"'],
  w: [
    "DECIMAL(38, 18)",
    '"1.5"; "-0.000000000000000001"; "2"; "12345678901234567890.123456789012345678"; "0.333333333333333333"',
  ],
  s: ["STRING", '"Hello World"; ""; "数据 é"; "  a,b=1,c=2 "; "aXbX%_c"'],
  v: ["VARCHAR(5)", '"o"; "a"; ","; " "; "X"'],
  num: ["STRING", '"42"; " -7 "; "3.9"; "1e3"; "0"'],
  stamp: ["STRING", '"2024-03-05 06:07:08"; "2024-02-30 00:00:00"; "1999-12-31 23:59:59.5"; "2024-03-05"; "12:30:00"'],
  doc: [
    "STRING",
    String.raw`"{\"a\":1,\"b\":[1,2.50,{\"c\":null}],\"s\":\"x\"}"; "[1,\"two\",true]"; "\"text\""; "{bad"; "{\"a\":{\"b\":false}}"`,
  ],
  url: [
    "STRING",
    '"https://u:p@example.com:8/a/b?q=1&r=x%20y#top"; "http://example.com"; "a+b%2Fc"; "ftp://example.com/f"; "%"',
  ],
  bs: ["BYTES", '"YWJj"; ""; "w6k="; "ADE="; "SGVsbG8="'],
  dt: ["DATE", '"2024-01-31"; "2024-02-29"; "2021-01-03"; "1999-12-31"; "2030-07-01"'],
  tm: ["TIME", '"13:45:30"; "00:00:00"; "22:59:59"; "12:00:00"; "01:02:03"'],
  ts: [
    "TIMESTAMP(3)",
    '"2024-01-31 13:45:30.678"; "2024-02-29 00:00:00"; "2021-01-03 23:59:59.999"; "1999-12-31 12:00:00.5"; "2030-07-15 06:30:00"',
  ],
  ns: [
    "TIMESTAMP(9)",
    '"2024-01-31 13:45:30.123456789"; "2023-03-31 00:00:00"; "2021-01-03 23:59:59.999999999"; "2000-02-29 12:00:00.001"; "2030-07-15 06:30:00"',
  ],
  lt: [
    "TIMESTAMP_LTZ(3)",
    '"2024-01-31 23:45:30.678Z"; "2024-06-30 16:00:00Z"; "2021-01-03 00:00:00.001Z"; "1999-12-31 12:00:00.5Z"; "2030-07-15 06:30:00Z"',
  ],
  ints: ["ARRAY<INT>", "[3,1,2,1]; []; [2,null,12]; [7]; [null]"],
  words: ["ARRAY<STRING>", '["b","a","B","b"]; [""]; ["é",null,"x, y"]; []; ["o"]'],
  counts: ["MAP<STRING, INT>", '{"a":1,"b":2,"o":3}; {}; {"a":null}; {"X":5,"":0}; {"k":12}'],
  pair: [
    "ROW<id INT, name STRING>",
    '{"id":1,"name":"a"}; {"id":null,"name":""}; {"id":12,"name":null}; {"id":2,"name":"o"}; {}',
  ],
};

/** The last row is all NULL. */
export function rowsAsJson(): string[] {
  const columns = Object.entries(COLUMNS).map(([name, [, values]]) => values.split("; ").map((v) => `"${name}": ${v}`));
  return [...columns[0].map((_, row) => `{${columns.map((cells) => cells[row]).join(", ")}}`), "{}"];
}

export function tableDefinition(): string {
  const columns = Object.entries(COLUMNS).map(([name, [type]]) => `${name} ${type}`);
  return `CREATE TABLE t (${columns.join(", ")}) WITH ('connector' = 'filesystem', 'path' = 't.json', 'format' = 'json');`;
}

function list(text: string): string[] {
  return text.trim().split(/\s*;\s+/);
}

export const CONSTANTS = list(`
  TRUE; FALSE; 1; 2; -3; 10; 255; 2147483647; 3000000000; -9223372036854775807; CAST(5 AS TINYINT); CAST(-4 AS SMALLINT);
  1.5; -0.25; 100.0; 0.001; 12345.6789; CAST(7 AS DECIMAL(20, 0)); 2.5e0; -1e3; 1e-5; CAST(0.5 AS FLOAT);
  'a'; 'o'; ''; ' '; ','; 'Hello'; 'héllo wörld'; '12'; '-1.50'; 'true'; '2024-03-05 06:07:08'; '2024-03-05';
  x'6162'; x''; DATE '2024-02-29'; DATE '2000-01-01'; TIME '10:20:30'; TIMESTAMP '2024-03-31 10:00:00';
  TIMESTAMP '2022-12-31 23:59:59.123456'; INTERVAL '1' DAY; INTERVAL '90' MINUTE; INTERVAL '-1.5' SECOND;
  INTERVAL '1' MONTH; INTERVAL '-1-2' YEAR TO MONTH; ARRAY[1, 2, 2]; ARRAY['a', 'bc']; ARRAY[1.5, NULL]; MAP['a', 1, 'z', 2];
  CAST(NULL AS INT); CAST(NULL AS STRING); CAST(NULL AS BOOLEAN); CAST(NULL AS DECIMAL(4, 1)); CAST(NULL AS TIMESTAMP(3))`);

/** What fills a hole of a form, or a parameter by its function's category and its own name. */
export const VOCABULARY: Readonly<Partial<Record<string, readonly string[]>>> = {
  int: list("k; k; k + 1; 0; 1; 2; 3; 7; -1; -2; CAST(2 AS TINYINT); CAST(k AS SMALLINT); CAST(NULL AS INT)"),
  type: list(`BOOLEAN; TINYINT; SMALLINT; INT; BIGINT; FLOAT; DOUBLE; DECIMAL(6, 2); DECIMAL(38, 10); DECIMAL(18, 0);
    STRING; STRING; VARCHAR(4); CHAR(6); BYTES; BINARY(3); DATE; TIME; TIMESTAMP(0); TIMESTAMP(3); TIMESTAMP(7);
    TIMESTAMP_LTZ(3); ARRAY<STRING>; ARRAY<DOUBLE>; MAP<STRING, STRING>; ROW<x BIGINT, y STRING>`),
  unit: list("YEAR; QUARTER; MONTH; WEEK; DAY; HOUR; MINUTE; SECOND"),
  part: list(
    "CENTURY; DECADE; YEAR; ISOYEAR; QUARTER; MONTH; WEEK; DAY; DOW; ISODOW; DOY; HOUR; MINUTE; SECOND; MILLISECOND; MICROSECOND; EPOCH",
  ),
  compare: list("=; <>; <; <=; >; >=; IS DISTINCT FROM; IS NOT DISTINCT FROM"),
  not: ["", "", "NOT"],
  side: list("BOTH; LEADING; TRAILING"),
  shape: list("VALUE; OBJECT; ARRAY; SCALAR"),
  onNull: ["", "NULL ON NULL", "ABSENT ON NULL"],
  like: list("'%o%'; 'H_llo%'; '%'; ''; '_'; '%X_'; '%[a-c]%'; '(a|o)+'; '[0-9]*'; v"),
  path: list(
    "'$'; '$.a'; '$.b'; '$.b[1]'; '$.s'; '$[0]'; '$[2]'; '$.a.b'; 'lax $.z'; 'strict $.z'; '$.b[2].c'; 'lax $.b[0]'",
  ),
  "time pattern":
    list(`'yyyy-MM-dd'; 'yyyy-MM-dd HH:mm:ss'; 'yyyy-MM-dd HH:mm:ss.S'; 'HH:mm:ss'; 'yyyyMMdd'; 'yy/M/d h:m a';
    'EEE MMM dd'; 'EEEE, MMMM D'; 'YYYY-ww'; 'K k SSS W G'; 'yyyy-MM-dd''T''HH'`),
  "time text": list(
    "stamp; stamp; '2024-03-05 06:07:08'; '2023-12-31'; '20240305'; '24/3/5 6:7 PM'; CAST(ts AS STRING); CAST(dt AS STRING)",
  ),
  "time zone": list("'UTC'; 'Asia/Tokyo'; 'America/New_York'; 'GMT+05:30'; 'Europe/London'"),
  "time precision": list("0; 3"),
  "regexp pattern": list(
    String.raw`'o'; '(\w+) (\w+)'; '[a-z]+'; '\d+'; '^\s*'; '(a)|(b)'; '(?i)h(.)'; '.$'; 'X*'; '\p{L}'; '(=)(\d)'; v`,
  ),
  "string charset": list("'UTF-8'; 'ISO-8859-1'; 'US-ASCII'; 'UTF-16'; 'UTF-16LE'"),
  "string url": list("url"),
  "string part": list("'HOST'; 'PATH'; 'QUERY'; 'REF'; 'PROTOCOL'; 'AUTHORITY'; 'FILE'; 'USERINFO'"),
  "string key": list("'q'; 'r'"),
  "string format": list("'%s'; '%5s|%-5s|'; '%d'; '%05d'; '%.2f'; '%x'; '%b'; '%e'; '100%%'"),
  "hash bits": list("224; 256; 384; 512"),
};

/** The operators and functions whose syntax is not `NAME(a, b)`. A hole is a family, a word of the vocabulary, or `same`. */
export const FORMS = list(`
  ({numeric} + {numeric}); ({numeric} - {numeric}); ({numeric} * {numeric}); ({numeric} / {numeric}); ({exact} % {exact});
  ({exact} + {exact}); ({exact} * {exact}); ({exact} / {exact}); (- {numeric}); MOD({exact}, {exact});
  ({datetime} + {interval}); ({datetime} - {interval}); ({datetime} + {int} * INTERVAL '1' HOUR);
  ({any} {compare} {same}); ({any} {compare} {same}); ({numeric} {compare} {numeric}); ({any} IS {not} NULL);
  ({any} {not} BETWEEN {same} AND {same}); ({any} {not} IN ({same}, {same}, {same})); ({any} {not} IN ({same}, {same}));
  ({boolean} AND {boolean}); ({boolean} OR {boolean}); (NOT {boolean}); ({boolean} IS {not} TRUE); ({boolean} IS {not} FALSE);
  CASE WHEN {boolean} THEN {any} ELSE {same} END; CASE WHEN {boolean} THEN {any} WHEN {boolean} THEN {same} END;
  CASE {any} WHEN {same} THEN {any} ELSE {same} END; IF({boolean}, {any}, {same});
  CAST({any} AS {type}); CAST({any} AS {type}); CAST({any} AS {type}); CAST({numeric} AS {type}); CAST({datetime} AS {type});
  TRY_CAST({any} AS {type}); TRY_CAST({string} AS {type}); TRY_CAST({string} AS {type}); TYPEOF({any});
  ROW({any}, {any}); ARRAY[{any}, {same}]; MAP[{string}, {any}]; {array}[1]; {array}[k]; {map}[{string}];
  EXTRACT({part} FROM {datetime}); EXTRACT({part} FROM {timestamp}); FLOOR({datetime} TO {unit}); CEIL({datetime} TO {unit});
  TIMESTAMPADD({unit}, {int}, {datetime}); TIMESTAMPDIFF({unit}, {datetime}, {same});
  (({datetime}, {interval}) OVERLAPS ({same}, {same})); CONVERT_TZ({time text}, {time zone}, {time zone});
  ({string} || {string}); ({string} {not} LIKE {like}); ({string} {not} SIMILAR TO {like}); POSITION({string} IN {string});
  OVERLAY({string} PLACING {string} FROM {int}); OVERLAY({string} PLACING {string} FROM {int} FOR 2);
  SUBSTRING({string} FROM {int} FOR {int}); SUBSTR({string}, {int}); TRIM({string}); TRIM({side} {string} FROM {string});
  FLOOR({numeric}); CEIL({numeric}); (doc IS {not} JSON {shape}); ({string} IS JSON); JSON_EXISTS(doc, {path});
  JSON_VALUE(doc, {path}); JSON_VALUE(doc, {path} DEFAULT 'none' ON EMPTY DEFAULT 'bad' ON ERROR); JSON_QUERY(doc, {path});
  JSON_QUERY(doc, {path} WITH CONDITIONAL ARRAY WRAPPER); JSON_OBJECT('k' VALUE {any}, 'a' VALUE {any} {onNull});
  JSON_ARRAY({any}, {any} {onNull})`);
