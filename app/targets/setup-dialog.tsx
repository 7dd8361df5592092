import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import type { ServerTarget } from "../../engine/kernel/cluster/protocol";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import layout from "../ui/layout.module.css";
import { copyText } from "../ui/transfer";
import styles from "./targets.module.css";

const SETUPS = {
  machine: {
    title: "Run on this machine",
    why: "A tab cannot reach your disk, Kafka or Postgres. The weir command serves this same page, and runs its notebooks where it can.",
    command: "weir serve",
  },
  flink: {
    title: "Run on a Flink cluster",
    why: "The weir command serves this same page, and sends its statements to the SQL Gateway of your cluster.",
    command: "weir serve --flink http://localhost:8083",
  },
};

export default function SetupDialog({ target }: { target: ServerTarget }): ReactNode {
  const { title, why, command } = SETUPS[target];
  return (
    <Dialog title={title}>
      <p>{why}</p>
      <div className={layout.row}>
        <code className={styles.command}>{command}</code>
        <Button icon={Copy} onClick={() => copyText(command, "the command")}>
          Copy
        </Button>
      </div>
      <p className={layout.muted}>
        Open the address that it prints. To take this notebook along, download it from the menu and import it there.
      </p>
    </Dialog>
  );
}
