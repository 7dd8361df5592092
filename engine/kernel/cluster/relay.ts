// A job that runs elsewhere, as a job of one source here, so that results are folded, drawn and printed as any are.
import type { Settings } from "../../catalog/settings";
import type { Connector } from "../../connectors/connector";
import type { Feed, Link } from "../../connectors/host";
import { quoted, textReader } from "../../functions/cast/strings";
import type { SourceNode } from "../../planner/physical/endpoints";
import type { JobPlan } from "../../planner/physical/plan";
import type { SourceReader } from "../../runtime/io";
import { SqlError } from "../../sql/error";
import { STRING, withNullable, type LogicalType, type RowField } from "../../types/logical-type";
import { isDateTime, isNumeric } from "../../types/predicates";
import { OPS, type Op, type Row, type RowKind } from "../../types/value";
import type { CellText } from "../protocol";

export interface TextChange {
  readonly op: Op;
  readonly text: readonly CellText[];
}

export interface RemoteJob extends Pick<SourceNode, "changelog" | "upsertKeys"> {
  /** Such as "Flink job 3f2a…". */
  readonly name: string;
  readonly fields: readonly RowField[];
  readonly bounded: boolean;
  open(link: Link): Feed<TextChange>;
  /** Ends the job, if it still runs. */
  close(): Promise<void>;
}

/** The text of a collection cannot be taken apart again (`[a, b]` may be one element), so it stays text. */
function heldType(type: LogicalType): LogicalType {
  const isExact = ["BOOLEAN", "CHAR", "VARCHAR"].includes(type.kind) || isNumeric(type) || isDateTime(type);
  return isExact ? type : withNullable(STRING, type.nullable);
}

/** The fields in which a remote result is held. */
export function heldFields(fields: readonly RowField[]): RowField[] {
  return fields.map(({ name, type }) => ({ name, type: heldType(type) }));
}

/** Reads values from Flink's text, for fields from `heldFields`. */
export function textRowReader(fields: readonly RowField[], zone: string): (text: readonly CellText[]) => Row {
  const readers = fields.map(({ type }) => ("length" in type ? String : textReader(type, zone)));
  return (text) =>
    text.map((cell, i) => {
      const value = cell === null ? null : readers[i](cell);
      if (value !== undefined) return value;
      throw new SqlError(`Flink gave ${quoted(String(cell))} for ${fields[i].name}, which Weir cannot hold.`, {
        hint: "Cast the column to STRING.",
      });
    });
}

export class Relay implements Connector {
  readonly name = "cluster";
  readonly summary = "The result of a job on a cluster.";
  readonly options = [{ key: "job", type: "text", summary: "The job." }] as const;
  private readonly unopened = new Map<string, RemoteJob>();

  /** The plan can be started once. */
  planFor(job: RemoteJob, settings: Settings): JobPlan {
    const { name, changelog, upsertKeys, bounded } = job;
    const fields = heldFields(job.fields);
    const columns = fields.map((field) => ({ ...field, kind: "physical" as const }));
    const options = new Map(Object.entries({ connector: this.name, job: name }));
    const table = { path: { catalog: "", database: "", name }, columns, partitionKeys: [], options };
    const traits = { changelog, bounded, metadata: new Map() };
    this.unopened.set(name, job);
    return {
      roots: [{ kind: "source", inputs: [], fields, changelog, upsertKeys, table, traits, columns }],
      batch: false,
      settings: new Map(settings),
    };
  }

  readonly source: Connector["source"] = ({ options, fields }) => {
    const job = this.unopened.get(options.text("job"));
    if (!job) throw new SqlError("There is no connector 'cluster'.");
    return {
      traits: { changelog: job.changelog, bounded: job.bounded, metadata: new Map() },
      open: async (_, context) => {
        this.unopened.delete(job.name);
        return readerOf(job, job.open(context), textRowReader(fields, context.zone));
      },
    };
  };
}

function readerOf(job: RemoteJob, feed: Feed<TextChange>, rowOf: (text: readonly CellText[]) => Row): SourceReader {
  let next = 0;
  return {
    dueAt: () => (feed.peek(next) ? -Infinity : Infinity),
    finished: () => feed.ended(next),
    read(emit) {
      const { op, text } = feed.peek(next++) as TextChange;
      emit(OPS.indexOf(op) as RowKind, rowOf(text));
      return 0;
    },
    status: () => ({ waiting: `${job.name} ${feed.ended(next) ? "gave no rows" : "has given no row yet"}.` }),
    external: () => true,
    close: () => job.close(),
  };
}
