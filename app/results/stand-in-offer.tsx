import { Dices, Keyboard } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import type { Diagnosis, ResultId, SourceRef, StandInOffer } from "../../engine/kernel/protocol";
import { kernel } from "../kernel/connection";
import { reviseCell } from "../kernel/run";
import { findCell, useNotebook } from "../notebook/store";
import { Button } from "../ui/button";
import { Dialog, DialogActions } from "../ui/dialog";
import { closeDialog, openDialog } from "../ui/dialogs";
import { TextArea } from "../ui/fields";
import layout from "../ui/layout.module.css";
import { Notice } from "../ui/notice";
import { toast } from "../ui/toasts";

/** Adds an option to the source's table, and plays the run again with it. Gives false if it cannot. */
async function addOption(source: SourceRef, key: string, value: string): Promise<boolean> {
  // Asked afresh: the offer for another table of the same cell may have been taken since.
  const offer = await kernel().standInOffer(source);
  const cell = findCell(offer?.cellId);
  if (!offer || cell?.kind !== "sql" || cell.text !== offer.before + offer.after) {
    toast("The table has changed since this query started. Run its cell and the query again first.");
    return false;
  }
  const option = `'${key}' = '${value.replaceAll("'", "''")}'`;
  void reviseCell(cell.id, offer.before + offer.separator + option + offer.after);
  return true;
}

/** Says why a source has given no row, and offers a stand-in for it if it can have one. */
export function NoInput({ resultId, diagnosis }: { resultId: ResultId; diagnosis: Diagnosis }): ReactNode {
  const { severity, message, hint, nodeId } = diagnosis;
  const embedded = useNotebook((state) => state.embedded);
  const [found, setFound] = useState<{ source: SourceRef; offer?: StandInOffer }>();
  useEffect(() => {
    if (nodeId === undefined || embedded) return;
    const source = { resultId, nodeId };
    void kernel()
      .standInOffer(source)
      .then((offer) => setFound({ source, offer }));
  }, [resultId, nodeId, message, embedded]);

  const { source, offer } = found ?? {};
  const actions = source && offer && (
    <>
      <Button icon={Dices} onClick={() => addOption(source, "weir.stand-in", "generated")}>
        Use made-up rows
      </Button>
      <Button icon={Keyboard} onClick={() => openDialog(<TypedRows source={source} offer={offer} />)}>
        Type rows…
      </Button>
    </>
  );
  return (
    <Notice flush tone={severity} hint={hint} actions={actions}>
      {message}
    </Notice>
  );
}

function TypedRows({ source, offer: { table, columns } }: { source: SourceRef; offer: StandInOffer }): ReactNode {
  const [rows, setRows] = useState("");
  return (
    <Dialog title={`Rows that stand in for ${table}`}>
      <p className={layout.muted}>
        One on each line, as CSV or as a JSON object, with the columns{" "}
        <code>{columns.map(({ name, type }) => `${name} ${type}`).join(", ")}</code>. They are written into the
        table&apos;s definition.
      </p>
      <TextArea
        autoFocus
        aria-label="Rows"
        rows={6}
        wrap="off"
        placeholder={columns.map(({ name }) => name).join(",")}
        value={rows}
        onChange={(event) => setRows(event.target.value)}
      />
      <DialogActions>
        <Button
          variant="primary"
          disabled={rows.trim() === ""}
          onClick={async () => (await addOption(source, "weir.stand-in.rows", rows.trim())) && closeDialog()}
        >
          Use these rows
        </Button>
      </DialogActions>
    </Dialog>
  );
}
