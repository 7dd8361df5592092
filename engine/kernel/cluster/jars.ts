import type { TableOptions } from "../../catalog/table";
import type { Statement } from "../../sql/ast";
import type { Jar } from "./protocol";

const FLINK = "2.2.1";
const KAFKA = ["org.apache.flink:flink-sql-connector-kafka:5.0.0-2.2"];
const REGISTRY = [`org.apache.flink:flink-sql-avro-confluent-registry:${FLINK}`];

/** What Flink's distribution has in `lib`. */
const INCLUDED = new Set(
  "datagen print blackhole filesystem csv json raw debezium-json canal-json maxwell-json ogg-json".split(" "),
);

/** A jar without a version is released apart from Flink: take the one that is built for the cluster's version. */
const JARS = new Map<string, readonly string[]>([
  ["kafka", KAFKA],
  ["upsert-kafka", KAFKA],
  [
    "jdbc",
    [
      "org.apache.flink:flink-connector-jdbc-core",
      "org.apache.flink:flink-connector-jdbc-postgres",
      "org.postgresql:postgresql",
    ],
  ],
  ["postgres-cdc", ["org.apache.flink:flink-sql-connector-postgres-cdc"]],
  ["faker", ["flink-faker (github.com/knaufk/flink-faker)"]],
  ["nexmark", ["nexmark-flink (github.com/nexmark/nexmark)"]],
  ["avro", [`org.apache.flink:flink-sql-avro:${FLINK}`]],
  ["avro-confluent", REGISTRY],
  ["debezium-avro-confluent", REGISTRY],
  ["parquet", [`org.apache.flink:flink-sql-parquet:${FLINK}`, "Hadoop's client jars"]],
]);

export function jarsOfTable(options: TableOptions): Jar[] {
  return ["connector", "format", "key.format", "value.format"].flatMap((key) => {
    const name = options.get(key);
    if (name === undefined || INCLUDED.has(name)) return [];
    const neededFor = `the ${name} ${key === "connector" ? "connector" : "format"}`;
    const isOtherDatabase = name === "jdbc" && /^jdbc:(?!postgresql:)/.test(options.get("url") ?? "");
    const known = JARS.get(name) ?? [`a jar with ${neededFor}`];
    const names = isOtherDatabase ? [known[0], "the database's JDBC dialect and driver"] : known;
    return names.map((jar) => ({ name: jar, neededFor }));
  });
}

export function jarsOfStatement(statement: Statement | undefined): Jar[] {
  if (statement?.kind === "add-jar") return [{ name: statement.path, neededFor: "ADD JAR" }];
  if (statement?.kind !== "create-function" || (statement.language ?? "JAVA") === "JAVASCRIPT") return [];
  const names = statement.jars.length > 0 ? statement.jars : [`the code of ${statement.className}`];
  return names.map((name) => ({ name, neededFor: "CREATE FUNCTION" }));
}
