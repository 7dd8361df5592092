import type { ServerKernel, ServerTarget } from "../../engine/kernel/cluster/protocol";
import { kernel } from "../kernel/connection";
import type { Target } from "../kernel/target";
import { clear, sendDestination } from "./clearance";
import { PLACES } from "./places";
import type { Server } from "./server";
import { connectToServer } from "./socket";

export function realTarget(server: Server, id: ServerTarget): Target {
  return {
    id,
    label: PLACES[id].label,
    inTab: false,
    connect: (lost) => connectToServer(server, id, lost),
    async permit() {
      if (!(await clear(server, id))) return false;
      if (id === "flink") await sendDestination(kernel() as ServerKernel);
      return true;
    },
  };
}
