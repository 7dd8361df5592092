import { use, useMemo, useState, type ReactNode } from "react";
import type { ChangelogRow, ResultColumn } from "../../engine/kernel/protocol";
import type { ResultViewProps } from "../extensions";
import { useView } from "../kernel/frames";
import { useRunOptions } from "../kernel/run";
import { timeOfDay } from "../ui/format";
import { Grid } from "./grid";
import { Dropped, Inspector } from "./inspector";
import { usePaging } from "./paging";
import styles from "./results.module.css";
import { emptyText, hasKey, ResultTools } from "./tools";

const LEADING: readonly ResultColumn[] = [
  { name: "op", type: "", family: "other", key: false },
  { name: "sent at", type: "clock", family: "time", key: false },
];

const OP_NAMES = { "+I": "Insert", "-U": "Before an update", "+U": "After an update", "-D": "Delete" };

export function ChangelogView({ cellId, result, settings }: ResultViewProps): ReactNode {
  const { filter, height } = use(ResultTools);
  const zone = useRunOptions((options) => options.zone);
  const paging = usePaging(height, result.status !== "finished");
  const encoding = (hasKey(result) && settings.changelog) || "retract";
  const changes = useView({ kind: "changelog", resultId: result.id, ...paging.page, filter, encoding });
  const [chosen, choose] = useState<ChangelogRow>();
  const frame = useMemo(
    () =>
      changes && {
        ...changes,
        rows: changes.rows.map((change) => ({
          id: change.sequence,
          op: change.op,
          cells: [change.op, timeOfDay(change.time, zone), ...change.cells],
          change,
        })),
      },
    [changes, zone],
  );
  return (
    <>
      <div className={styles.split}>
        <Grid
          label="Changelog"
          columns={[...LEADING, ...result.columns]}
          frame={frame}
          paging={paging}
          growing={result.status === "running"}
          empty={emptyText(result, filter)}
          selected={chosen?.sequence}
          onSelect={(row) => choose(row.change)}
        />
        {chosen && (
          <Inspector
            cellId={cellId}
            result={result}
            sequence={chosen.sequence}
            cells={chosen.cells}
            title={`${OP_NAMES[chosen.op]} (${chosen.op})`}
            onClose={() => choose(undefined)}
          />
        )}
      </div>
      <Dropped count={frame?.dropped} noun="change" />
    </>
  );
}
