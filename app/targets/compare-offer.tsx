import { Columns2 } from "lucide-react";
import type { ReactNode } from "react";
import type { ResultProps } from "../extensions";
import { useConnection } from "../kernel/connection";
import { Button } from "../ui/button";
import { useServer } from "./server";
import styles from "./targets.module.css";

/** Under a query that has reached the end of its input, if there is a cluster to ask. */
export function CompareOffer({ cellId, result }: ResultProps): ReactNode {
  const server = useServer((state) => state.server);
  const isOnCluster = useConnection(({ target }) => target.id === "flink");
  if (!server?.flink || isOnCluster || result.kind !== "query" || result.status !== "finished") return null;
  const open = async (): Promise<void> => (await import("./compare-dialog")).openComparison(server, { cellId, result });
  return (
    <div className={styles.offer}>
      <Button variant="quiet" icon={Columns2} onClick={open}>
        Compare with Flink
      </Button>
    </div>
  );
}
