import { describe, expect, test } from "vitest";
import { applyEdits } from "../error";
import { parseStatement } from "../parse";
import { errorOf } from "../test-support";

describe("a fix gives SQL that parses", () => {
  test.each([
    ["SELECT time FROM t", "SELECT `time` FROM t"],
    ["SELECT a, timestamp, b FROM t", "SELECT a, `timestamp`, b FROM t"],
    ["SELECT value FROM t", "SELECT `value` FROM t"],
    ["SELECT a FROM t WHERE count > 1", "SELECT a FROM t WHERE `count` > 1"],
    ["SELECT t.user FROM t", "SELECT t.`user` FROM t"],
    ["SELECT a AS year FROM t", "SELECT a AS `year` FROM t"],
    ["SELECT a FROM t ORDER BY time", "SELECT a FROM t ORDER BY `time`"],
    ["SELECT * FROM order", "SELECT * FROM `order`"],
    ["SELECT from FROM t", "SELECT `from` FROM t"],
    ["CREATE TABLE t (user STRING)", "CREATE TABLE t (`user` STRING)"],
    ['SELECT * FROM t WHERE a = "it\'s"', "SELECT * FROM t WHERE a = 'it''s'"],
    ['SELECT a AS "b c" FROM t', "SELECT a AS `b c` FROM t"],
    ["SELECT a，f（b）FROM t WHERE c ＝ '，'", "SELECT a,f(b)FROM t WHERE c = '，'"],
    ["SELECT ‘a，b’, “c”", "SELECT 'a，b', 'c'"],
    ["SELECT\u00a01\u200b", "SELECT 1"],
    ["SELECT 1 AS 주문", "SELECT 1 AS `주문`"],
    ["SELECT 1 # one", "SELECT 1 -- one"],
    ["SELECT a != b", "SELECT a <> b"],
    ["SELECT a == b", "SELECT a = b"],
    ["SELECT a && b", "SELECT a AND b"],
    ["SELECT 1 + f(t.a)::DECIMAL(5, 2)", "SELECT 1 + CAST(f(t.a) AS DECIMAL(5, 2))"],
    ["SELECT (a || b) NOT ILIKE 'x%'", "SELECT LOWER((a || b)) NOT LIKE LOWER('x%')"],
    ["SELECT * FROM t WHERE t.a RLIKE '^x'", "SELECT * FROM t WHERE REGEXP(t.a, '^x')"],
    ["SELECT * FROM t WHERE a REGEXP '^x'", "SELECT * FROM t WHERE REGEXP(a, '^x')"],
    ["SELECT TOP 3 a FROM t", "SELECT a FROM t LIMIT 3"],
    ["SELECT a FROM t LIMIT 5, 10", "SELECT a FROM t LIMIT 10 OFFSET 5"],
    ["SELECT [a] FROM t", "SELECT `a` FROM t"],
    ["SELECT [1, 2]", "SELECT ARRAY[1, 2]"],
    ["SELECT INTERVAL '5 minutes'", "SELECT INTERVAL '5' MINUTE"],
    ["SELECT INTERVAL '250' MILLISECOND", "SELECT INTERVAL '0.25' SECOND"],
    ["SELECT 'a' 'b'", "SELECT 'a' || 'b'"],
    ["SELECT a, b, FROM t", "SELECT a, b FROM t"],
    ["SELECT a AS x COUNT(*) FROM t", "SELECT a AS x, COUNT(*) FROM t"],
    ["SELECT f(a FROM t", "SELECT f(a) FROM t"],
    ["SELECT f(a)) FROM t", "SELECT f(a) FROM t"],
    ["SELECT * FROM (SELECT 1", "SELECT * FROM (SELECT 1)"],
    ["SELECT CASE WHEN a THEN 1 FROM t", "SELECT CASE WHEN a THEN 1 END FROM t"],
    ["SELCT 1", "SELECT 1"],
    ["SELECT a FORM t", "SELECT a FROM t"],
    ["SELECT a FROM t WHER a > 1", "SELECT a FROM t WHERE a > 1"],
    ["SELECT a FROM t GROUP a", "SELECT a FROM t GROUP BY a"],
    ["CREATE TABLE t (a INT\n b INT)", "CREATE TABLE t (a INT,\n b INT)"],
    ["CREATE TABLE t (a INT,)", "CREATE TABLE t (a INT)"],
    ["CREATE TABLE t (a TEXT)", "CREATE TABLE t (a STRING)"],
    ["CREATE TABLE t (a DATETIME)", "CREATE TABLE t (a TIMESTAMP(3))"],
    ["CREATE TABLE t (a STRNG)", "CREATE TABLE t (a STRING)"],
    ["CREATE TABLE t (a INT(11))", "CREATE TABLE t (a INT)"],
    ["CREATE TABLE t (a TIMESTAMP WITH TIME ZONE)", "CREATE TABLE t (a TIMESTAMP WITH LOCAL TIME ZONE)"],
    ["CREATE TABLE my-table (a INT)", "CREATE TABLE `my-table` (a INT)"],
    ["CREATE TABLE t (a INT) WITH (rows-per-second = '1')", "CREATE TABLE t (a INT) WITH ('rows-per-second' = '1')"],
    ["CREATE TABLE t (a INT) WITH ('a' = 1 )", "CREATE TABLE t (a INT) WITH ('a' = '1' )"],
    ["CREATE TABLE t (a INT) WITH ('a' = '1'\n'b' = '2')", "CREATE TABLE t (a INT) WITH ('a' = '1',\n'b' = '2')"],
    ["ALTER TABLE t ADD COLUMN a INT", "ALTER TABLE t ADD a INT"],
    ["INSERT INTO TABLE t SELECT 1", "INSERT INTO t SELECT 1"],
    ["USE DATABASE d", "USE d"],
    ["SELECT date, time, start, end, interval FROM t", "SELECT `date`, `time`, `start`, `end`, `interval` FROM t"],
    ["CREATE TABLE t (a INT, value INT, year INT)", "CREATE TABLE t (a INT, `value` INT, `year` INT)"],
    ['CREATE TABLE t ("a" INT) WITH ("b" = "c")', "CREATE TABLE t (`a` INT) WITH ('b' = 'c')"],
    ["CREATE TABLE t WITH ('e' = '#{a.b '1','y'}')", "CREATE TABLE t WITH ('e' = '#{a.b ''1'',''y''}')"],
    ["CREATE TABLE t (a INT) ('b' = 'c')", "CREATE TABLE t (a INT) WITH ('b' = 'c')"],
    ["CREATE TABLE t WITH ('b': 'c')", "CREATE TABLE t WITH ('b' = 'c')"],
    ["CREATE TABLE t (a INT) PARTITION BY (a)", "CREATE TABLE t (a INT) PARTITIONED BY (a)"],
    ["CREATE TEMP VIEW v AS SELECT 1", "CREATE TEMPORARY VIEW v AS SELECT 1"],
    ["SELECT f(DESCRIPTOR(t.ts))", "SELECT f(DESCRIPTOR(ts))"],
    ["INSERT t SELECT 1", "INSERT INTO t SELECT 1"],
    ["SELECT f(ts - 5 SECOND)", "SELECT f(ts - INTERVAL '5' SECOND)"],
    ["SELECT EXTRACT('hour' FROM ts)", "SELECT EXTRACT(HOUR FROM ts)"],
    ["SELECT 1 MINUS SELECT 2", "SELECT 1 EXCEPT SELECT 2"],
    [
      "SELECT * FROM t MATCH_RECOGNIZE (PATTERN (A{,2}) DEFINE A AS x)",
      "SELECT * FROM t MATCH_RECOGNIZE (PATTERN (A{0,2}) DEFINE A AS x)",
    ],
  ])("%s", (wrong, right) => {
    expect(applyEdits(wrong, errorOf(() => parseStatement(wrong)).fix?.edits ?? [])).toBe(right);
    expect(parseStatement(right)).toHaveProperty("kind");
  });
});

describe("an error says where and what", () => {
  test.each([
    ["", "1:1 Expected a statement, but there is nothing here."],
    ["SELECT", "1:1 Expected an expression after SELECT."],
    ["SELECT FROM t", "1:8 Expected an expression, but found FROM."],
    ["SELECT a\nFROM t WHERE", "2:8 Expected an expression after WHERE."],
    ["SELECT a FROM t WHERE a > AND b", "1:27 Expected an expression, but found AND."],
    ["SELECT * FROM 1", "1:15 Expected a table name, but found 1."],
    [
      "CREATE THING x",
      "1:8 Expected OR REPLACE, TEMPORARY, TABLE, VIEW, FUNCTION, SYSTEM FUNCTION, DATABASE or CATALOG, but found THING.",
    ],
    ["SELECT 'a, 'b' FROM t", "1:8 This string is never closed."],
    ["SELECT a FROM t GROUP BY a WHERE b", "1:28 This clause is out of order, or there twice."],
    [
      "SELECT 1 FROM t AS a FOR SYSTEM_TIME AS OF b",
      "1:22 FOR SYSTEM_TIME AS OF stands right after the name of a table.",
    ],
    ["SELECT 'a", "1:8 This string is never closed."],
    ["SELECT 1 /* a", "1:10 This comment is never closed."],
    ["SELECT 1\nSELECT 2", "2:1 A semicolon is missing before SELECT."],
    ["SELECT 1; SELECT 2", "1:11 Only one statement can run at a time."],
    ["-- note\nUPDATE t SET a = 1", "2:1 None of the connectors here can update or delete rows in place."],
    ["SELECT * FROM t LATERAL VIEW explode(a)", "1:17 Flink has no LATERAL VIEW."],
    ["SELECT * FROM a LEFT SEMI JOIN b ON x", "1:22 Flink has no keyword for a semi or anti join."],
    ["SELECT * FROM t WHERE d = ${day}", "1:28 Flink SQL has no variables."],
    ["WITH RECURSIVE r AS (SELECT * FROM r) TABLE r", "1:36 Flink has no recursive queries."],
  ])("%j", (sql, expected) => {
    const { line, column, message } = errorOf(() => parseStatement(sql));
    expect(`${line}:${column} ${message}`).toBe(expected);
  });
});
