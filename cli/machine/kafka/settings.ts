// The settings of Java's Kafka client, as kafkajs and Node take them.
import type { ConnectionOptions } from "node:tls";
import type { CompressionTypes, SASLOptions } from "kafkajs";
import { SqlError } from "../../../engine/sql/error";
import type { Disk } from "../disk";
import { COMPRESSIONS } from "./codecs";

export interface KafkaSettings {
  readonly brokers: readonly string[];
  readonly clientId: string;
  readonly tls?: ConnectionOptions;
  readonly sasl?: SASLOptions;
  readonly compression: CompressionTypes;
  readonly readCommitted: boolean;
  readonly idempotent: boolean;
  readonly createsTopics: boolean;
}

type Properties = ReadonlyMap<string, string>;

/** Its messages quote no value, since any may be a secret. */
function choice<T extends string>(properties: Properties, key: string, allowed: readonly T[]): T {
  const value = properties.get(key)?.trim().toLowerCase() ?? allowed[0].toLowerCase();
  const found = allowed.find((name) => name.toLowerCase() === value);
  if (found !== undefined) return found;
  throw new SqlError(`On this machine, 'properties.${key}' must be one of ${allowed.join(", ")}.`);
}

function brokersOf(properties: Properties): string[] {
  const brokers = (properties.get("bootstrap.servers") ?? "")
    .split(/[,;]/)
    .map((broker) => broker.trim().replace(/^\w+:\/\//, ""))
    .filter((broker) => broker !== "");
  const isAddress = (broker: string): boolean => Number(/^[\w.-]+:(\d+)$/.exec(broker)?.[1]) <= 65535;
  if (brokers.length > 0 && brokers.every(isAddress)) return brokers;
  throw new SqlError("'properties.bootstrap.servers' must list brokers as host:port,host:port.");
}

function saslOf(properties: Properties): SASLOptions {
  const mechanism = choice(properties, "sasl.mechanism", ["PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512"]).toLowerCase();
  const login = (name: string): string => {
    const pattern = new RegExp(String.raw`\b${name}\s*=\s*(?:(["'])((?:\\.|(?!\1)[^\\])*)\1|([^\s;"']+))`);
    const [, , quoted, bare] = pattern.exec(properties.get("sasl.jaas.config") ?? "") ?? [];
    if (quoted !== undefined || bare !== undefined) return bare ?? quoted.replace(/\\(.)/g, "$1");
    throw new SqlError(`SASL needs a ${name} in 'properties.sasl.jaas.config'.`, {
      hint: 'Write it as org.apache.kafka.common.security.plain.PlainLoginModule required username="name" password="${KAFKA_PASSWORD}";',
    });
  };
  return { mechanism, username: login("username"), password: login("password") } as SASLOptions;
}

function tlsOf(properties: Properties, disk: Disk): ConnectionOptions {
  const store = (name: string): Buffer | undefined => {
    const path = properties.get(`ssl.${name}.location`);
    return path === undefined ? undefined : disk.readWhole(path);
  };
  const isPem = (bytes: Buffer): boolean => bytes.includes("-----BEGIN ");
  const [trusted, identity] = [store("truststore"), store("keystore")];
  if (trusted && !isPem(trusted)) {
    throw new SqlError("On this machine, the trust store must be a PEM file.", {
      hint: "Write one with keytool -list -rfc -keystore STORE > trusted.pem, and set 'properties.ssl.truststore.type' = 'PEM'.",
    });
  }
  const pem = identity && isPem(identity) ? identity : undefined;
  return {
    ca: trusted ?? properties.get("ssl.truststore.certificates"),
    cert: pem ?? properties.get("ssl.keystore.certificate.chain"),
    key: pem ?? properties.get("ssl.keystore.key"),
    pfx: pem ? undefined : identity,
    passphrase: (pem ? undefined : properties.get("ssl.keystore.password")) ?? properties.get("ssl.key.password"),
    // As in Java, an empty algorithm skips the check of the host's name, but not that of the certificate's chain.
    ...(properties.get("ssl.endpoint.identification.algorithm") === "" && { checkServerIdentity: () => undefined }),
  };
}

export function kafkaSettings(properties: Properties, disk: Disk): KafkaSettings {
  const protocol = choice(properties, "security.protocol", ["PLAINTEXT", "SSL", "SASL_PLAINTEXT", "SASL_SSL"]);
  return {
    brokers: brokersOf(properties),
    clientId: properties.get("client.id") ?? "weir",
    tls: protocol.endsWith("SSL") ? tlsOf(properties, disk) : undefined,
    sasl: protocol.startsWith("SASL") ? saslOf(properties) : undefined,
    compression: COMPRESSIONS.get(choice(properties, "compression.type", [...COMPRESSIONS.keys()])) as CompressionTypes,
    readCommitted: choice(properties, "isolation.level", ["read_uncommitted", "read_committed"]) === "read_committed",
    idempotent: choice(properties, "enable.idempotence", ["true", "false"]) === "true",
    createsTopics: choice(properties, "allow.auto.create.topics", ["true", "false"]) === "true",
  };
}
