import { Copy, Download } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import type { ClusterReview } from "../../engine/kernel/cluster/protocol";
import { Highlighted } from "../editor/highlighted";
import { useNotebook } from "../notebook/store";
import { Button } from "../ui/button";
import { Dialog, DialogActions } from "../ui/dialog";
import { messageOf } from "../ui/format";
import layout from "../ui/layout.module.css";
import { Notice, Placeholder } from "../ui/notice";
import { copyText, download, fileStem } from "../ui/transfer";
import { Facts } from "./facts";
import { review } from "./review";
import styles from "./targets.module.css";

export default function ExportDialog(): ReactNode {
  const [found, setFound] = useState<ClusterReview | string>();
  useEffect(() => {
    const cells = useNotebook.getState().notebook.cells.filter(({ settings }) => !settings.manual);
    review(cells).then(setFound, (error: unknown) => setFound(messageOf(error)));
  }, []);
  return (
    <Dialog title="Export for Flink" shape="wide">
      {found === undefined && <Placeholder busy>Reading the notebook…</Placeholder>}
      {typeof found === "string" && <Notice tone="error">{found}</Notice>}
      {typeof found === "object" && <Export found={found} />}
    </Dialog>
  );
}

function Export({ found: { script, jars, tabOnly, remarks, variables } }: { found: ClusterReview }): ReactNode {
  const name = `${fileStem(useNotebook((state) => state.notebook.title))}.flink.sql`;
  return (
    <>
      <div className={styles.export}>
        <div className={layout.stack}>
          <p>A script for the SQL client of Flink 2.2:</p>
          <code className={styles.command}>bin/sql-client.sh -f {name}</code>
          {jars.length === 0 && <p className={layout.muted}>It needs no jar beyond those that Flink comes with.</p>}
          <Facts title="Jars for Flink's lib folder" facts={jars.map((jar) => [jar.name, `for ${jar.neededFor}`])} />
          <Facts
            title="Tables whose rows the cluster lacks"
            facts={tabOnly.map((table) => [table.name, table.reason])}
          />
          <Facts
            title="Fill these in first: Flink does not read the environment"
            facts={variables.map((one) => [one, ""])}
          />
          <Facts title="Changed on the way" facts={remarks.map((remark) => ["", remark])} />
        </div>
        <pre tabIndex={0} role="region" aria-label="Script" className={styles.script}>
          <Highlighted text={script} language="flink" />
        </pre>
      </div>
      <DialogActions>
        <Button icon={Copy} onClick={() => copyText(script, "the script")}>
          Copy
        </Button>
        <Button variant="primary" icon={Download} onClick={() => download(name, script)}>
          Download the script
        </Button>
      </DialogActions>
    </>
  );
}
