import { ArrowRightToLine, ChevronsDownUp, ChevronsUpDown, Copy, Download } from "lucide-react";
import { Tabs } from "radix-ui";
import { memo, useMemo, useState, type ReactNode } from "react";
import { RESULT_NOTES, RESULT_TABS, type ResultProps, type ResultViewProps } from "../extensions";
import { useView } from "../kernel/frames";
import { changeSettings } from "../notebook/store";
import { IconButton } from "../ui/button";
import { Input, Segmented } from "../ui/fields";
import { Guard } from "../ui/guard";
import { Menu } from "../ui/menu";
import { Badge, Placeholder } from "../ui/notice";
import { Slot } from "../ui/slot";
import { copyText } from "../ui/transfer";
import { exportEntries } from "./export";
import type { Sort } from "./grid";
import styles from "./results.module.css";
import { Status } from "./status";
import { hasKey, HEIGHTS, ResultTools } from "./tools";

const ENCODINGS = [
  ["retract", "Retract"],
  ["upsert", "Upsert"],
] as const;

/** One statement's result. Its filter, sort and selection start afresh with each run. */
export const Result = memo(function Result({ runId, ...props }: ResultViewProps & { runId: number }): ReactNode {
  return props.result.kind === "text" ? <TextResult {...props} /> : <RowsResult key={runId} {...props} />;
});

function TextResult({ result }: ResultProps): ReactNode {
  const text = useView({ kind: "table", resultId: result.id, offset: 0, limit: 1 })?.rows[0]?.cells[0] ?? "";
  return (
    <div className={styles.text}>
      <pre tabIndex={0}>{text}</pre>
      <IconButton icon={Copy} label="Copy" onClick={() => copyText(text, "the text")} />
    </div>
  );
}

function RowsResult({ cellId, result, settings }: ResultViewProps): ReactNode {
  const [filter, setFilter] = useState("");
  const [sort, setSort] = useState<Sort>();
  const [tall, setTall] = useState(false);
  const tools = useMemo(
    () => ({ filter: filter || undefined, sort, setSort, height: tall ? HEIGHTS.tall : HEIGHTS.usual }),
    [filter, sort, tall],
  );
  const tabs = result.kind === "rows" ? RESULT_TABS.slice(0, 1) : RESULT_TABS;
  const tab = tabs.find(({ id }) => id === settings.view) ?? tabs[0];
  const view = tab.id === "changelog" ? "changelog" : "table";

  return (
    <Tabs.Root
      value={tab.id}
      onValueChange={(id) => changeSettings(cellId, { view: id })}
      className={styles.result}
      data-testid="result"
    >
      <div className={styles.toolbar}>
        <Tabs.List aria-label="Result views" className={styles.tabs}>
          {tabs.map(({ id, label, icon: Icon }) => (
            <Tabs.Trigger key={id} value={id}>
              <Icon aria-hidden />
              {label}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <Status result={result} />
        <div className={styles.tools}>
          {tab.id === "changelog" && result.updating && hasKey(result) && (
            <Segmented
              label="Changelog encoding"
              options={ENCODINGS}
              value={settings.changelog ?? "retract"}
              onChange={(changelog) => changeSettings(cellId, { changelog })}
            />
          )}
          {(tab.id === view || filter !== "") && (
            <Input
              type="search"
              aria-label="Filter rows"
              placeholder="Filter"
              className={styles.filter}
              value={filter}
              onChange={(event) => setFilter(event.target.value)}
            />
          )}
          <Menu groups={() => exportEntries({ resultId: result.id, view, filter: tools.filter, sort })}>
            <IconButton icon={Download} label="Copy or download" />
          </Menu>
          <IconButton
            icon={tall ? ChevronsDownUp : ChevronsUpDown}
            label={tall ? "Make shorter" : "Make taller"}
            onClick={() => setTall(!tall)}
          />
        </div>
      </div>
      <Endpoints cellId={cellId} result={result} />
      <Tabs.Content value={tab.id} tabIndex={-1} className={styles.view}>
        <ResultTools value={tools}>
          <Guard key={tab.id} loading={<Placeholder busy>Loading…</Placeholder>}>
            <tab.View cellId={cellId} result={result} settings={settings} />
          </Guard>
        </ResultTools>
      </Tabs.Content>
      <div className={styles.notes}>
        <Slot components={RESULT_NOTES} props={{ cellId, result }} />
      </div>
    </Tabs.Root>
  );
}

/** Where an insert's rows go, and which of the job's tables are not the real thing. */
function Endpoints({ result: { sink, standIns } }: ResultProps): ReactNode {
  if (sink === undefined && standIns.length === 0) return null;
  return (
    <ul className={styles.endpoints}>
      {sink !== undefined && (
        <li>
          <ArrowRightToLine aria-hidden />
          <span>
            Rows written to <code>{sink}</code>
          </span>
        </li>
      )}
      {standIns.map(({ table, reason }, index) => (
        <li key={index}>
          <Badge tone="warning">Stand-in</Badge>
          <span>
            <code>{table}</code> {reason}
          </span>
        </li>
      ))}
    </ul>
  );
}
