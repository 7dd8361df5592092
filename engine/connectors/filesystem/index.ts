import type { Format } from "../../formats/format";
import type { Connector } from "../connector";
import { tableFormat, warnOfReplacedCodec } from "../table-format";
import { commitPolicy } from "./commit-policy";
import { FILESYSTEM_OPTIONS } from "./options";
import { PartitionLayout } from "./partitions";
import { FILE_METADATA_TYPES, FileReader } from "./reader";
import { FileWriter } from "./writer";

export const filesystem: Connector = {
  name: "filesystem",
  summary: "A file, or a folder of files, which may be split into partitions.",
  options: FILESYSTEM_OPTIONS,
  formatKeys: ["format"],
  lenientFormats: true,

  source(table) {
    const layout = new PartitionLayout(table);
    const stored = tableFormat(table.options, "format", layout.stored, "files", "read");
    return {
      traits: {
        changelog: stored.format.changelog,
        bounded: !table.options.has("source.monitor-interval"),
        metadata: FILE_METADATA_TYPES,
      },
      open: (request, context) => FileReader.open({ table, layout, stored }, request, context),
    };
  },

  sink(table) {
    const layout = new PartitionLayout(table);
    const stored = tableFormat(table.options, "format", layout.stored, "files", "write");
    warnOfReplacedCodec(stored, table.warn);
    const policy = commitPolicy(table);
    return {
      traits: { accepts: () => stored.format.changelog, metadata: new Map(), overwrite: true, partitioning: true },
      async open(request, context) {
        if (request.overwrite && !request.batch) {
          throw table.options.error(
            "path",
            "INSERT OVERWRITE needs batch mode.",
            "SET 'execution.runtime-mode' = 'batch';",
          );
        }
        const encoder = await (stored.format.files as NonNullable<Format["files"]>).encoder(stored);
        return new FileWriter({ table, layout, policy, encoder }, request, context);
      },
    };
  },
};
