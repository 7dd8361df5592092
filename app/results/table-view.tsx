import { use, useState, type ReactNode } from "react";
import type { TableRow } from "../../engine/kernel/protocol";
import type { ResultProps } from "../extensions";
import { useView } from "../kernel/frames";
import { Grid } from "./grid";
import { Dropped, Inspector } from "./inspector";
import { usePaging } from "./paging";
import styles from "./results.module.css";
import { emptyText, ResultTools } from "./tools";

export function TableView({ cellId, result }: ResultProps): ReactNode {
  const { filter, sort, height, setSort } = use(ResultTools);
  const appending = !result.updating && !sort;
  const paging = usePaging(height, appending && result.status !== "finished");
  const frame = useView({ kind: "table", resultId: result.id, ...paging.page, filter, sort });
  const [chosen, choose] = useState<TableRow>();
  const inspected = chosen && (frame?.rows.find((row) => row.id === chosen.id) ?? chosen);
  return (
    <>
      <div className={styles.split}>
        <Grid
          label="Result table"
          columns={result.columns}
          frame={frame}
          paging={paging}
          growing={!result.updating && result.status === "running"}
          empty={emptyText(result, filter)}
          sort={sort}
          selected={chosen?.id}
          onSelect={(row) => choose(row)}
          onSort={(next) => {
            setSort?.(next);
            paging.moveTo();
          }}
        />
        {inspected && (
          <Inspector
            cellId={cellId}
            result={result}
            sequence={inspected.sequence}
            cells={inspected.cells}
            title="Row"
            onClose={() => choose(undefined)}
          />
        )}
      </div>
      <Dropped count={frame?.dropped} noun="row" />
    </>
  );
}
