import type { ReactNode } from "react";
import type { ClusterReview, ServerTarget } from "../../engine/kernel/cluster/protocol";
import { Button } from "../ui/button";
import { Dialog, DialogActions } from "../ui/dialog";
import { closeDialog } from "../ui/dialogs";
import { Notice } from "../ui/notice";
import { Facts } from "./facts";
import type { Server } from "./server";

interface Props {
  readonly server: Server;
  readonly target: ServerTarget;
  readonly review: ClusterReview;
  onAgree(): void;
}

export function ConsentDialog({ server, target, review, onAgree }: Props): ReactNode {
  const place = target === "machine" ? "this machine" : "the cluster";
  const reach =
    target === "machine"
      ? `It can read and write files under ${server.folder}, connect to any server that this machine reaches`
      : `It can do all that SQL can do at ${server.flink}, including loading code and dropping tables`;
  return (
    <Dialog title={`Run someone else's notebook on ${place}?`}>
      <Notice tone="warning" hint={`${reach}, and send environment variables elsewhere.`}>
        This notebook came from a link. Read it first, collapsed cells too.
      </Notice>
      <Facts
        title="Tables that it creates for files and servers"
        facts={review.outside.map(({ name, connector, address }) => [
          name,
          address === "" ? `uses ${connector}` : `uses ${connector} at ${address}`,
        ])}
      />
      <Facts title="Environment variables that it reads" facts={review.variables.map((name) => [name, ""])} />
      <DialogActions>
        <Button autoFocus onClick={closeDialog}>
          Do not run
        </Button>
        <Button variant="primary" onClick={() => onAgree()}>
          Run on {place}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
