import { Play } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import type { CompareRequest, FinalTable } from "../../engine/kernel/cluster/protocol";
import type { Answer } from "../../engine/kernel/protocol";
import type { ResultProps } from "../extensions";
import { kernel, useConnection } from "../kernel/connection";
import { useFrames } from "../kernel/frames";
import { useRunOptions } from "../kernel/run";
import { useNotebook } from "../notebook/store";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { openDialog } from "../ui/dialogs";
import { counted, messageOf } from "../ui/format";
import layout from "../ui/layout.module.css";
import { Notice, Placeholder } from "../ui/notice";
import { toast } from "../ui/toasts";
import { clear, sendDestination } from "./clearance";
import { pairRows, type Row } from "./pair-rows";
import { sourcesOf } from "./review";
import type { Server } from "./server";
import { connectToServer } from "./socket";
import styles from "./targets.module.css";

const ROWS_SHOWN = 200;

async function tableOnScreen({ id, columns, rows: count }: ResultProps["result"]): Promise<FinalTable | undefined> {
  const rows: Row[] = [];
  while (rows.length < count) {
    const { table } = (
      await kernel().frame({ table: { kind: "table", resultId: id, offset: rows.length, limit: count } })
    ).views;
    if (table?.kind !== "table" || table.dropped > 0 || table.rows.length === 0) return undefined;
    for (const { cells } of table.rows) rows.push(cells);
  }
  return { columns, rows };
}

/** The cells above the query, the files wherever they stand, and its own cell as it was run, up to its end. */
function requestFor({ cellId, result }: ResultProps): CompareRequest {
  const { cells } = useNotebook.getState().notebook;
  const place = cells.findIndex(({ id }) => id === cellId);
  const before = cells.filter((cell, i) => cell.kind === "file" || (i < place && !cell.settings.manual));
  const text = useFrames.getState().cells.find((run) => run.cellId === cellId)?.text ?? "";
  return {
    options: useRunOptions.getState(),
    cells: [...sourcesOf(before), { id: cellId, kind: "sql", text: text.slice(0, result.span.end) }],
  };
}

export async function openComparison(server: Server, query: ResultProps): Promise<void> {
  const request = requestFor(query);
  const here = await tableOnScreen(query.result);
  if (!here) return void toast("This result has more rows than Weir keeps, so it cannot be compared.");
  if (await clear(server, "flink")) openDialog(<CompareDialog server={server} request={request} here={here} />);
}

/** Closing the dialog closes the connection, which cancels the cluster's jobs. */
function useFlinkAnswer(server: Server, request: CompareRequest, wanted: boolean): Answer<FinalTable> | undefined {
  const [answer, setAnswer] = useState<Answer<FinalTable>>();
  useEffect(() => {
    if (!wanted) return undefined;
    const connection = connectToServer(server, "flink", (error) => setAnswer((known) => known ?? { error }));
    sendDestination(connection.kernel)
      .then(() => connection.kernel.finalTableOnFlink(request))
      .then(setAnswer, (error: unknown) => setAnswer({ error: messageOf(error) }));
    return connection.close;
  }, [server, request, wanted]);
  return answer;
}

function CompareDialog({
  server,
  request,
  here,
}: {
  server: Server;
  request: CompareRequest;
  here: FinalTable;
}): ReactNode {
  const label = useConnection(({ target }) => target.label);
  const [started, start] = useState(false);
  const answer = useFlinkAnswer(server, request, started);
  const there = answer && "value" in answer ? answer.value : undefined;
  const { onlyLeft, onlyRight, both } = pairRows(here.rows, (there ?? here).rows);
  const signature = ({ columns }: FinalTable): string => JSON.stringify(columns.map(({ name, type }) => [name, type]));
  const sameColumns = there !== undefined && signature(there) === signature(here);
  const sameRows = onlyLeft.length + onlyRight.length === 0;
  return (
    <Dialog title="Compare with Flink" shape="wide">
      {there && sameRows && sameColumns && (
        <Notice tone="info">Flink gives the same table: {counted(both.length, "row")}.</Notice>
      )}
      {there && !(sameRows && sameColumns) && (
        <Notice
          tone="warning"
          hint="Random values, the time of the run and the order of arrival differ on a cluster by nature."
        >
          {!sameColumns && "The columns differ. "}
          {sameRows
            ? "The rows are the same."
            : `${counted(onlyLeft.length, "row")} only here, ${onlyRight.length} only on Flink, ${both.length} on both.`}
        </Notice>
      )}
      <div className={styles.sides}>
        <Side title={label} table={here} own={onlyLeft} shared={both} />
        {there ? (
          <Side title="Flink cluster" table={there} own={onlyRight} shared={both} />
        ) : (
          <div className={styles.pending}>
            {answer && "error" in answer && <Notice tone="error">{answer.error}</Notice>}
            {started && !answer && <Placeholder busy>Running on the cluster…</Placeholder>}
            {!started && (
              <>
                <p className={layout.muted}>
                  Flink runs this query after the statements above it. Any INSERT among them writes to its real table.
                </p>
                <Button autoFocus variant="primary" icon={Play} onClick={() => start(true)}>
                  Run on Flink
                </Button>
              </>
            )}
          </div>
        )}
      </div>
    </Dialog>
  );
}

/** The rows that only this side has come first. */
function Side(props: { title: string; table: FinalTable; own: readonly Row[]; shared: readonly Row[] }): ReactNode {
  const { title, table, own, shared } = props;
  const cut = table.rows.length > ROWS_SHOWN ? `, of which ${ROWS_SHOWN} are shown` : "";
  return (
    <section className={styles.side}>
      <h3>
        {title} <span>{counted(table.rows.length, "row") + cut}</span>
      </h3>
      <div tabIndex={0} role="region" aria-label={title}>
        <table>
          <thead>
            <tr>
              {table.columns.map(({ name, type }, i) => (
                <th key={i}>
                  {name} <small>{type}</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...own, ...shared].slice(0, ROWS_SHOWN).map((row, index) => (
              <tr key={index} data-differs={index < own.length}>
                {row.map((cell, i) => (
                  <td key={i}>{index < own.length ? <mark>{cell ?? <i>NULL</i>}</mark> : (cell ?? <i>NULL</i>)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
