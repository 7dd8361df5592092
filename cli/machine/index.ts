import type { Host, Link } from "../../engine/connectors/host";
import type { Warn } from "../../engine/sql/error";
import type { Disk } from "./disk";
import type { Surrounding } from "./lifeline";
import { schemaRegistry } from "./registry";

/** The real disk, brokers and databases. A client's code is loaded when a table first needs it. */
export function machineHost(disk: Disk, surrounding: Surrounding, warn?: Warn): Host {
  const heard = (link: Link): Link => (warn ? { wake: link.wake, fail: link.fail, warn } : link);
  return {
    files: disk,
    kafka: async (properties, link) =>
      (await import("./kafka/client")).connectKafka(properties, disk, heard(link), surrounding),
    postgres: async (address, link) =>
      (await import("./postgres/client")).connectPostgres(address, disk, heard(link), surrounding),
    schemaRegistry: (settings) => schemaRegistry(settings, warn ?? (() => undefined), surrounding),
  };
}
