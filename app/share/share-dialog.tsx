import { Copy, Download } from "lucide-react";
import { useEffect, useMemo, useState, type ReactNode } from "react";
import type { Replay } from "../../engine/kernel/protocol";
import { encodeLink, LinkError, type Link } from "../../engine/notebook/link";
import { kernel, useConnection } from "../kernel/connection";
import { useRunOptions } from "../kernel/run";
import type { Notebook } from "../notebook/model";
import { titleOf, useNotebook } from "../notebook/store";
import { urlOf } from "../shell/location";
import { exportNotebook } from "../storage/notebooks";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Checkbox, Input, Segmented } from "../ui/fields";
import { counted } from "../ui/format";
import layout from "../ui/layout.module.css";
import { Notice } from "../ui/notice";
import { copyText } from "../ui/transfer";

const FORMS = [
  ["link", "Link"],
  ["embed", "Embed"],
] as const;

/** The open notebook, with the seed and start time that its run happened to get. */
function pinnedNotebook(): Notebook {
  const { notebook } = useNotebook.getState();
  const { seed, startTime } = useRunOptions.getState();
  return {
    ...notebook,
    seed: notebook.seed ?? seed,
    startTime: notebook.startTime ?? new Date(startTime).toISOString(),
  };
}

function tryEncoding(notebook: Notebook, replay: Replay | undefined): Link | LinkError {
  try {
    return encodeLink({ notebook, replay, cell: useNotebook.getState().selected });
  } catch (error) {
    if (error instanceof LinkError) return error;
    throw error;
  }
}

function embedCode(url: string, title: string): string {
  const attribute = (text: string): string => text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<iframe src="${attribute(url)}" title="${attribute(title)}" width="100%" height="640" loading="lazy" style="border:0"></iframe>`;
}

/** The run so far, if it is one that another tab can repeat. */
function useReplay(): Replay | undefined {
  const [replay, setReplay] = useState<Replay>();
  useEffect(() => {
    const { target, failure } = useConnection.getState();
    if (target.inTab && failure === undefined) void kernel().replay().then(setReplay);
  }, []);
  return replay;
}

export default function ShareDialog(): ReactNode {
  const [notebook] = useState(pinnedNotebook);
  const [form, setForm] = useState<"link" | "embed">("link");
  const replay = useReplay();
  const [chosen, choose] = useState<boolean>();
  // A run from the start gives the same rows, unless the user has done something since.
  const withMoment = replay !== undefined && (chosen ?? (replay.paused || replay.actions.length > 1));
  const link = useMemo(() => tryEncoding(notebook, withMoment ? replay : undefined), [notebook, withMoment, replay]);

  const fileButton = (
    <Button icon={Download} onClick={() => exportNotebook(notebook)}>
      Download the file
    </Button>
  );
  return (
    <Dialog title="Share this notebook">
      <p className={layout.muted}>
        The link holds the notebook, its data, seed and start time, so whoever opens it sees the same rows. No server
        stores or sees any of it.
      </p>
      {link instanceof LinkError ? (
        <Notice
          tone="warning"
          hint={`${withMoment ? "Leave out this moment, or send" : "Send"} it as a file instead. A file keeps any passwords.`}
          actions={fileButton}
        >
          {link.message}
        </Notice>
      ) : (
        <>
          <div className={layout.row}>
            <Segmented label="Share as" options={FORMS} value={form} onChange={(chosen) => setForm(chosen)} />
            <span className={layout.muted}>
              {form === "embed" ? "Read-only, for a blog or a wiki" : counted(link.token.length, "character")}
            </span>
          </div>
          <Address token={link.token} embedded={form === "embed"} title={titleOf(notebook)} />
          {link.removed.length > 0 && (
            <Notice tone="warning">
              Passwords were left out of the link, from {link.removed.join(", ")}. The reader has to fill them in.
            </Notice>
          )}
        </>
      )}
      <Checkbox
        label="Open at this moment"
        help="Replays what you did up to the clock's present time. The link then also holds earlier versions of the cells you ran, deleted ones included."
        checked={withMoment}
        disabled={!replay}
        onChange={(event) => choose(event.target.checked)}
      />
    </Dialog>
  );
}

function Address({ token, embedded, title }: { token: string; embedded: boolean; title: string }): ReactNode {
  const url = urlOf({ kind: "link", token, embedded });
  const [text, name] = embedded ? [embedCode(url, title), "code"] : [url, "link"];
  return (
    <div className={layout.row}>
      <Input
        readOnly
        aria-label={embedded ? "Embed code" : "Link"}
        className={layout.grow}
        value={text}
        onFocus={(event) => event.target.select()}
      />
      <Button autoFocus variant="primary" icon={Copy} onClick={() => copyText(text, `the ${name}`)}>
        Copy {name}
      </Button>
    </div>
  );
}
