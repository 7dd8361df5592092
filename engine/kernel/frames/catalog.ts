import { pathText, type Relation } from "../../catalog/objects";
import { hexText } from "../../types/bytes";
import { typeText } from "../../types/text";
import type { Engine } from "../engine";
import type { CatalogFrame, CellText, TopicFrame, TopicRequest } from "../protocol";
import { pageOf } from "../results/grid";

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });
// eslint-disable-next-line no-control-regex -- Control characters other than line breaks and tabs mark binary data.
const BINARY = /[\x00-\x08\x0e-\x1f]/;

export function catalogFrame({ context: { catalog }, connectors }: Engine): CatalogFrame {
  return {
    kind: "catalog",
    relations: catalog.relations.visible().map((relation) => ({
      name: pathText(relation.path, catalog.current),
      kind: relation.kind,
      connector: relation.kind === "table" ? relation.options.get("connector") : undefined,
      columns: relation.columns.map(({ name, type }, i) => ({
        name,
        type: typeText(type),
        note: columnNote(relation, i),
      })),
    })),
    functions: catalog.functions.registered().map(({ name }) => name),
    topics: connectors.topics.list(),
    files: connectors.files.list(),
  };
}

function columnNote(relation: Relation, index: number): string | undefined {
  if (relation.kind === "view") return undefined;
  const column = relation.columns[index];
  if (relation.watermark?.column === column.name) return "row time";
  if (relation.primaryKey?.columns.includes(column.name)) return "key";
  if (column.kind === "computed" && column.proctime) return "processing time";
  return column.kind === "physical" ? undefined : column.kind;
}

export function topicFrame({ connectors }: Engine, request: TopicRequest): TopicFrame | undefined {
  const topic = connectors.topics.browse(request.topic);
  if (!topic) return undefined;
  const page = pageOf(
    topic.records,
    request,
    topic.dropped,
    ({ partition, offset, timestamp, key, value, headers }) => ({
      partition,
      offset,
      timestamp,
      key: bytesText(key),
      value: bytesText(value),
      headers: headers.map((header) => [header.key, bytesText(header.value)] as const),
    }),
  );
  return { kind: "topic", ...page };
}

function bytesText(bytes: Uint8Array | null): CellText {
  if (bytes === null) return null;
  try {
    const text = strictUtf8.decode(bytes);
    return BINARY.test(text) ? `0x${hexText(bytes)}` : text;
  } catch {
    return `0x${hexText(bytes)}`;
  }
}
