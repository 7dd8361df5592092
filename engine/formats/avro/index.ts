import type { RowField } from "../../types/logical-type";
import { APPEND, RETRACT } from "../../types/value";
import { type Format, type FormatUse, wantedFields } from "../format";
import type { OptionSpec } from "../options";
import { deriveSchema } from "./derive";

/*
 * Avro is read and written here rather than by a library: values go straight to and from their SQL forms, 64-bit
 * numbers stay exact, and no code is generated from a file's schema.
 */

const WRITTEN_CODECS = ["snappy", "deflate", "null"];
const LEGACY = "timestamp_mapping.legacy";

function schemaOf({ fields, options }: FormatUse): string {
  return deriveSchema(fields, options.boolean(LEGACY), options.fullKey(LEGACY));
}

export const avro: Format = {
  name: "avro",
  summary: "Avro files, or bare Avro messages, in a schema that is derived from the table.",
  options: [
    { key: "encoding", type: ["binary", "json"], default: "binary", summary: "How a message is encoded." },
    {
      key: "codec",
      type: [...WRITTEN_CODECS, "zstandard", "bzip2", "xz"],
      exactCase: true,
      default: "snappy",
      summary: "How a file is compressed. Weir writes snappy in place of the last three.",
    },
    { key: LEGACY, type: "boolean", default: "true", summary: "If false, TIMESTAMP_LTZ and microseconds are allowed." },
  ],
  changelog: APPEND,
  check: (use, direction) => void (direction === "write" && schemaOf(use)),
  messages: {
    decoder: async (request) => (await import("./messages")).plainDecoder(request, schemaOf(request)),
    encoder: async (use) => (await import("./messages")).plainEncoder(use, schemaOf(use)),
  },
  files: {
    compression: { key: "codec", written: WRITTEN_CODECS },
    async decoder(request) {
      const fields = wantedFields(request) as RowField[];
      schemaOf({ fields, options: request.options });
      return (await import("./container")).containerDecoder(fields);
    },
    encoder: async (use) =>
      (await import("./container")).containerEncoder(use.fields, schemaOf(use), use.options.choice("codec")),
  },
};

const REGISTRY_OPTIONS: readonly OptionSpec[] = [
  { key: "url", type: "text", required: true, formerly: ["schema-registry.url"], summary: "The schema registry." },
  {
    key: "subject",
    type: "text",
    formerly: ["schema-registry.subject"],
    summary: "Where the schema is registered. The topic's name with -value or -key if not set.",
  },
  { key: "schema", type: "text", formerly: ["schema-registry.schema"], summary: "The Avro schema to write with." },
  { key: "basic-auth.credentials-source", type: "text", summary: "USER_INFO, to send a name and password." },
  { key: "basic-auth.user-info", type: "text", summary: "The name and password, as name:password." },
  { key: "bearer-auth.credentials-source", type: "text", summary: "STATIC_TOKEN, to send a token." },
  { key: "bearer-auth.token", type: "text", summary: "The token." },
  { key: "ssl.*", type: "text", summary: "A cluster's key store and trust store." },
  {
    key: "properties",
    type: "text",
    summary: "Other settings of a cluster's registry client, as key:value,key:value.",
  },
  { key: "properties.*", type: "text", summary: "Any other setting of a cluster's registry client." },
];

export const avroConfluent: Format = {
  name: "avro-confluent",
  summary: "Avro messages whose schemas are in a schema registry, matched to columns by name.",
  options: REGISTRY_OPTIONS,
  changelog: APPEND,
  check: ({ fields }) => void deriveSchema(fields, true),
  messages: {
    decoder: async (request, access) =>
      (await import("./messages")).confluentDecoder(request, wantedFields(request) as RowField[], access),
    encoder: async (use, access) => (await import("./messages")).confluentEncoder(use, access),
  },
};

export const debeziumAvroConfluent: Format = {
  name: "debezium-avro-confluent",
  summary: "Changes as Debezium writes them in Avro, with a schema registry.",
  options: REGISTRY_OPTIONS,
  changelog: RETRACT,
  check: avroConfluent.check,
  messages: {
    decoder: async (request, access) => (await import("./messages")).debeziumDecoder(request, access),
    encoder: async (use, access) => (await import("./messages")).debeziumEncoder(use, access),
  },
};
