import { Send, Upload } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { ResultColumn, TopicRecord } from "../../engine/kernel/protocol";
import { FILE_LIMIT } from "../files/add-files";
import { useView } from "../kernel/frames";
import { act, useRunOptions } from "../kernel/run";
import { Grid } from "../results/grid";
import type { GridRow } from "../results/grid-row";
import { Dropped } from "../results/inspector";
import { usePaging } from "../results/paging";
import { HEIGHTS } from "../results/tools";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Input, TextArea } from "../ui/fields";
import { byteSize, counted, timeOfDay } from "../ui/format";
import layout from "../ui/layout.module.css";
import { toast } from "../ui/toasts";
import { pickFiles, textOf } from "../ui/transfer";

const COLUMNS: readonly ResultColumn[] = [
  { name: "partition", type: "", family: "number", key: false },
  { name: "offset", type: "", family: "number", key: false },
  { name: "timestamp", type: "", family: "time", key: false },
  { name: "key", type: "", family: "text", key: false },
  { name: "value", type: "NULL is a tombstone", family: "text", key: false },
  { name: "headers", type: "", family: "text", key: false },
];

/** More than a topic can have, so that a partition and an offset make one number. */
const PARTITIONS = 2 ** 16;

function rowOf({ partition, offset, timestamp, key, value, headers }: TopicRecord, zone: string): GridRow {
  const headerText = headers.map(([name, text]) => `${name}=${text ?? "NULL"}`).join(", ");
  return {
    id: offset * PARTITIONS + partition,
    cells: [String(partition), String(offset), timeOfDay(timestamp, zone), key, value, headerText],
  };
}

export default function TopicDialog({ topic }: { topic: string }): ReactNode {
  const zone = useRunOptions((options) => options.zone);
  const paging = usePaging(HEIGHTS.usual, true);
  const frame = useView({ kind: "topic", topic, ...paging.page });
  const [chosen, choose] = useState<GridRow>();
  return (
    <Dialog title={`Topic ${topic}`} shape="wide">
      <div className={layout.boxed}>
        <Grid
          growing
          label="Records"
          columns={COLUMNS}
          frame={frame && { ...frame, rows: frame.rows.map((record) => rowOf(record, zone)) }}
          paging={paging}
          empty="This topic has no records."
          selected={chosen?.id}
          onSelect={choose}
        />
        <Dropped count={frame?.dropped} noun="record" />
      </div>
      {chosen && (
        <TextArea
          readOnly
          aria-label="Value of the selected record"
          rows={3}
          value={chosen.cells[4] ?? ""}
          placeholder="A tombstone has no value."
        />
      )}
      <Producer topic={topic} />
    </Dialog>
  );
}

function Producer({ topic }: { topic: string }): ReactNode {
  const [typed, setTyped] = useState("");
  const [separator, setSeparator] = useState("");

  const produce = async (text: string): Promise<boolean> => {
    const done = await act({ kind: "produce", topic, text, keySeparator: separator || undefined });
    if (done)
      toast(`Sent ${counted(text.split("\n").filter((line) => line.trim() !== "").length, "record")} to ${topic}.`);
    return done;
  };
  const produceFiles = async (): Promise<void> => {
    for (const file of await pickFiles()) {
      if (file.size > FILE_LIMIT)
        toast(`${file.name} is larger than the limit of ${byteSize(FILE_LIMIT)}.`, { important: true });
      else await produce(await textOf(file));
    }
  };

  return (
    <div className={layout.stack}>
      <TextArea
        aria-label="Records to send"
        rows={3}
        wrap="off"
        placeholder="Paste records to send, one on each line"
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      <div className={layout.row}>
        <label className={`${layout.row} ${layout.grow} ${layout.muted}`}>
          Key separator
          <Input size={5} placeholder="none" value={separator} onChange={(event) => setSeparator(event.target.value)} />
        </label>
        <Button icon={Upload} onClick={produceFiles}>
          Send a file…
        </Button>
        <Button
          variant="primary"
          icon={Send}
          disabled={typed.trim() === ""}
          onClick={async () => (await produce(typed)) && setTyped("")}
        >
          Send
        </Button>
      </div>
    </div>
  );
}
