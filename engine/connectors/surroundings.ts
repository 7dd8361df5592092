import type { StateCell, StateStore } from "../runtime/state/store";
import type { Options } from "./connector";
import { SessionFiles } from "./filesystem/session-files";
import type { FileSystem, Host, KafkaClient, Link, PostgresAddress, PostgresClient, SchemaRegistry } from "./host";
import { sessionKafkaClient, sessionSchemaRegistry } from "./kafka/session-client";
import { Topics } from "./kafka/topics";
import { SessionDatabase } from "./postgres/session-database";
import { StandInContents } from "./stand-in/contents";

/** What a connector reaches the outside through: each part is the host's, or else the session's stand-in for it. */
export class Surroundings {
  readonly files: SessionFiles;
  readonly topics: Topics;
  readonly database: SessionDatabase;
  readonly standIns: StandInContents;
  private readonly registry: SchemaRegistry;
  private readonly writers: StateCell<number>;

  constructor(
    readonly host: Host,
    state: StateStore,
    now: () => number,
    wake: () => void,
  ) {
    this.files = new SessionFiles(state, now);
    this.topics = new Topics(state, now);
    this.database = new SessionDatabase(now, wake);
    this.standIns = new StandInContents(state);
    this.registry = sessionSchemaRegistry(state);
    this.writers = state.cell(0);
  }

  /** The session's own files come before those of the host. */
  filesAt(path: string): FileSystem {
    return this.host.files && !this.files.list(path) ? this.host.files : this.files;
  }

  async kafka(options: Options, link: Link): Promise<KafkaClient> {
    return (
      this.host.kafka?.(options.under("properties."), link) ??
      sessionKafkaClient(this.topics, options.integer("weir.topic.partitions"))
    );
  }

  schemaRegistry(settings: ReadonlyMap<string, string>): SchemaRegistry {
    return this.host.schemaRegistry?.(settings) ?? this.registry;
  }

  async postgres(address: PostgresAddress, link: Link): Promise<PostgresClient> {
    return this.host.postgres?.(address, link) ?? this.database.client(link);
  }

  /** Keeps the files of two writers apart. */
  nextWriterNumber(): number {
    return this.writers.value++;
  }
}
