import { useState, type ChangeEvent, type FormEvent, type ReactNode } from "react";
import { isStartTime, isZoneName } from "../../engine/notebook";
import { DEFAULT_SEED, restart } from "../kernel/run";
import { Button } from "../ui/button";
import { Dialog, DialogActions } from "../ui/dialog";
import { closeDialog } from "../ui/dialogs";
import { Field } from "../ui/fields";
import { isKnownZone } from "../ui/format";
import styles from "../ui/layout.module.css";
import { changeNotebook, useNotebook } from "./store";

export default function SettingsDialog(): ReactNode {
  const { notebook } = useNotebook.getState();
  const [form, setForm] = useState({
    summary: notebook.summary ?? "",
    seed: String(notebook.seed ?? ""),
    startTime: notebook.startTime ?? "",
    zone: notebook.zone ?? "",
  });
  const bind = (key: keyof typeof form): { value: string; onChange(event: ChangeEvent<HTMLInputElement>): void } => ({
    value: form[key],
    onChange: (event) => setForm({ ...form, [key]: event.target.value }),
  });
  const [seed, startTime, zone] = [form.seed, form.startTime, form.zone].map((text) => text.trim() || undefined);
  const errors = {
    seed: seed !== undefined && !/^-?\d{1,15}$/.test(seed) && "Give a whole number.",
    startTime: startTime !== undefined && !isStartTime(startTime) && "Give an instant such as 2024-01-01T00:00:00Z.",
    zone:
      zone !== undefined &&
      !(isZoneName(zone) && isKnownZone(zone.replace(/^(GMT|UTC)(?=[+-])/, ""))) &&
      "Give a zone such as Europe/Paris.",
  };
  const run = { seed: seed === undefined ? undefined : Number(seed), startTime, zone };
  const changesRun = run.seed !== notebook.seed || startTime !== notebook.startTime || zone !== notebook.zone;

  const save = (event: FormEvent): void => {
    event.preventDefault();
    changeNotebook({ ...run, summary: form.summary.trim() || undefined });
    closeDialog();
    if (changesRun) void restart();
  };

  return (
    <Dialog title="Notebook settings">
      <form className={styles.stack} onSubmit={save}>
        <Field label="Summary" {...bind("summary")} />
        <Field
          label="Seed"
          inputMode="numeric"
          placeholder={String(DEFAULT_SEED)}
          help="The same seed gives the same generated rows."
          error={errors.seed}
          {...bind("seed")}
        />
        <Field
          label="Start time"
          placeholder="When the run starts"
          help="Where the clock begins, such as 2024-01-01T00:00:00Z."
          error={errors.startTime}
          {...bind("startTime")}
        />
        <Field
          label="Time zone"
          placeholder="UTC"
          list="zones"
          help="The session's zone, whoever opens the notebook."
          error={errors.zone}
          {...bind("zone")}
        />
        <datalist id="zones">
          {Intl.supportedValuesOf("timeZone").map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <DialogActions>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={Object.values(errors).some(Boolean)}>
            {changesRun ? "Save and restart" : "Save"}
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
