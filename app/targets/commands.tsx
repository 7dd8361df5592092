import { FileOutput, Import } from "lucide-react";
import { lazy } from "react";
import { useConnection } from "../kernel/connection";
import { restart, switchTarget } from "../kernel/run";
import { THIS_TAB } from "../kernel/target";
import type { Command } from "../shell/commands";
import { openDialog } from "../ui/dialogs";
import { PLACES, type PlaceId } from "./places";
import { useServer } from "./server";

const ExportDialog = lazy(() => import("./export-dialog"));
const SetupDialog = lazy(() => import("./setup-dialog"));

const GROUP = "Where it runs";

export function isAvailable(id: PlaceId): boolean {
  const { server } = useServer.getState();
  return id === "tab" || (id === "machine" ? server !== undefined : server?.flink !== undefined);
}

export async function moveTo(id: PlaceId): Promise<void> {
  const { server } = useServer.getState();
  if (id === useConnection.getState().target.id) return;
  if (id === "tab") return switchTarget(THIS_TAB);
  if (!server || !isAvailable(id)) return openDialog(<SetupDialog target={id} />);
  return switchTarget((await import("./real-target")).realTarget(server, id));
}

async function feedElsewhere(): Promise<void> {
  (await import("./clearance")).forgetDestination();
  await restart();
}

export function clusterCommands(): Command[] {
  const isOnCluster = useConnection.getState().target.id === "flink";
  return [
    {
      group: GROUP,
      label: "Export for Flink…",
      icon: FileOutput,
      inMenu: true,
      run: () => openDialog(<ExportDialog />),
    },
    ...(isOnCluster
      ? [{ group: GROUP, label: "Restart, and feed tables elsewhere…", icon: Import, run: feedElsewhere }]
      : []),
  ];
}

export function targetCommands(): Command[] {
  const moves = (Object.keys(PLACES) as PlaceId[])
    .filter((id) => id !== useConnection.getState().target.id)
    .map((id) => ({
      group: GROUP,
      label: `Switch to: ${PLACES[id].label}`,
      icon: PLACES[id].icon,
      run: () => moveTo(id),
    }));
  return [...moves, ...clusterCommands()];
}
