import type { MessageAccess } from "../../formats/format";
import { wholeMatcher } from "../../formats/pattern";
import { nearest } from "../../sql/nearest";
import type { RowField } from "../../types/logical-type";
import { isAppendOnly } from "../../types/value";
import type { ConnectorTable, Options } from "../connector";
import type { Subscription } from "../host";
import { tableFormat, type TableFormat } from "../table-format";

/** The key or the value of a message. */
export interface MessagePart extends TableFormat {
  /** The table's names for `fields`, which in a key may have a prefix. */
  readonly columns: readonly string[];
  readonly access: MessageAccess;
}

/** Which topics a table stands for, and how its columns lie in their messages. */
export interface KafkaLayout {
  readonly table: ConnectorTable;
  readonly upsert: boolean;
  readonly subscription: Subscription;
  /** The topics, for a sentence. */
  readonly label: string;
  readonly key: MessagePart | undefined;
  readonly value: MessagePart;
}

function subscriptionOf(options: Options): Subscription {
  if (options.has("topic") && options.has("topic-pattern")) {
    throw options.error("topic-pattern", "A table has either 'topic' or 'topic-pattern', not both.");
  }
  if (options.has("topic-pattern")) return wholeMatcher(options, "topic-pattern");
  if (options.list("topic").length === 0) throw options.error("topic", "The option 'topic' is missing.");
  return options.list("topic");
}

function keyFields({ options, fields, definition }: ConnectorTable, upsert: boolean): RowField[] {
  const names = upsert ? (definition.primaryKey?.columns ?? []) : options.list("key.fields");
  if (upsert && names.length === 0) {
    const hint = "Add PRIMARY KEY (column) NOT ENFORCED. Its columns become the key of each message.";
    throw options.error("connector", "An upsert-kafka table needs a primary key.", hint);
  }
  if (options.has("key.format") && names.length === 0) {
    throw options.error("key.format", "A key format needs 'key.fields', to name the columns of the key.");
  }
  if (!options.has("key.format") && options.has("key.fields")) {
    throw options.error("key.fields", "The columns of the key need a 'key.format'.");
  }
  const prefix = options.optional("key.fields-prefix") ?? "";
  if (prefix !== "" && options.choice("value.fields-include") === "ALL") {
    throw options.error("key.fields-prefix", "A key prefix needs 'value.fields-include' = 'EXCEPT_KEY'.");
  }
  return names.map((name) => {
    const field = fields.find((candidate) => candidate.name === name);
    if (!field) {
      const better = nearest(
        name,
        fields.map((candidate) => candidate.name),
      );
      const hint = name.includes(",") ? "Put semicolons between the columns." : better && `Did you mean ${better}?`;
      throw options.error("key.fields", `The key has ${name}, which is no physical column of the table.`, hint);
    }
    if (name.startsWith(prefix)) return field;
    throw options.error("key.fields-prefix", `The key column ${name} does not start with the prefix '${prefix}'.`);
  });
}

export function kafkaLayout(table: ConnectorTable, upsert: boolean, direction: "read" | "write"): KafkaLayout {
  const { options, fields, definition, surroundings } = table;
  const subscription = subscriptionOf(options);
  const partitions = options.integer("weir.topic.partitions");
  if (partitions < 1 || partitions > 64) throw options.invalid("weir.topic.partitions", "must be from 1 to 64");

  function part(role: "key" | "value", formatKey: string, members: readonly RowField[], prefix = ""): MessagePart {
    const stored = members.map(({ name, type }) => ({ name: name.slice(prefix.length), type }));
    const chosen = tableFormat(options, formatKey, stored, "messages", direction);
    if ((upsert || role === "key") && !isAppendOnly(chosen.format.changelog)) {
      const what = role === "key" ? "a key" : "the value of an upsert-kafka table";
      throw options.error(
        formatKey,
        `The ${chosen.format.name} format holds changes, so it cannot be that of ${what}.`,
      );
    }
    const subject =
      typeof subscription !== "function" && subscription.length === 1 ? `${subscription[0]}-${role}` : undefined;
    const access: MessageAccess = { subject, registry: (settings) => surroundings.schemaRegistry(settings) };
    return { ...chosen, columns: members.map(({ name }) => name), access };
  }

  const inKey = keyFields(table, upsert);
  const inValue =
    options.choice("value.fields-include") === "ALL" ? fields : fields.filter((field) => !inKey.includes(field));
  const value = part(
    "value",
    options.has("format") || !options.has("value.format") ? "format" : "value.format",
    inValue,
  );
  if (!upsert && definition.primaryKey && isAppendOnly(value.format.changelog)) {
    throw options.error(
      "connector",
      `A kafka table in the ${value.format.name} format cannot have a primary key: its messages never replace each other.`,
      "Use 'connector' = 'upsert-kafka', or a changelog format such as debezium-json, or drop the key.",
    );
  }
  const key = inKey.length > 0 ? part("key", "key.format", inKey, options.optional("key.fields-prefix")) : undefined;
  const label = options.optional("topic-pattern") ?? options.list("topic").join(", ");
  return { table, upsert, subscription, label, key, value };
}
