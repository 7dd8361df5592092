import { useState, type ReactNode } from "react";
import type { FeedDestination, TabOnlyTable } from "../../engine/kernel/cluster/protocol";
import { Button } from "../ui/button";
import { Dialog, DialogActions } from "../ui/dialog";
import { Field, Segmented } from "../ui/fields";
import layout from "../ui/layout.module.css";
import { Facts } from "./facts";
import type { Server } from "./server";

const KINDS = [
  ["path", "To a folder"],
  ["topic", "To Kafka topics"],
] as const;

interface Props {
  readonly server: Server;
  readonly tables: readonly TabOnlyTable[];
  readonly earlier: FeedDestination | undefined;
  /** With no destination, the tables are submitted as they are. */
  onAnswer(destination: FeedDestination | undefined): void;
}

export function FeedDialog({ server, tables, earlier, onAnswer }: Props): ReactNode {
  const [form, setForm] = useState({
    kind: "path",
    folder: "fed",
    brokers: "localhost:9092",
    prefix: "weir_",
    ...earlier,
  });
  const { kind, folder, brokers, prefix } = form;
  const endless = tables.some(({ bounded }) => !bounded);
  const bind = (
    key: "folder" | "brokers" | "prefix",
  ): { value: string; onChange(event: { target: HTMLInputElement }): void } => ({
    value: form[key],
    onChange: ({ target }) => setForm({ ...form, [key]: target.value }),
  });
  return (
    <Dialog title="The cluster lacks the rows of some tables">
      <form
        className={layout.stack}
        onSubmit={(event) => {
          event.preventDefault();
          onAnswer(kind === "path" ? { kind, folder } : { kind: "topic", brokers, prefix });
        }}
      >
        <Facts title="Only Weir has these" facts={tables.map(({ name, reason }) => [name, reason])} />
        <p>Weir can make their rows and feed them to the cluster. Your SQL stays as it is.</p>
        <div className={layout.row}>
          <Segmented
            label="Feed them"
            options={KINDS}
            value={kind}
            onChange={(chosen) => setForm({ ...form, kind: chosen })}
          />
        </div>
        {kind === "path" ? (
          <Field
            required
            label="Folder"
            help={`Under ${server.folder}, which the cluster must see at the same path.${endless ? " A table without an end gives its first 10,000 rows." : ""}`}
            {...bind("folder")}
          />
        ) : (
          <>
            <Field
              required
              label="Brokers"
              help="Both this machine and the cluster must reach them, without a login."
              {...bind("brokers")}
            />
            <Field
              label="Topic prefix"
              pattern="[\w.\-]*"
              help={`Each table's name follows it.${endless ? " A table without an end is fed for as long as the notebook runs." : ""}`}
              {...bind("prefix")}
            />
          </>
        )}
        <DialogActions>
          <Button onClick={() => onAnswer(undefined)}>Submit them as they are</Button>
          <Button type="submit" variant="primary">
            Feed and run
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
