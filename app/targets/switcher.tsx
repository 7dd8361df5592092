import { Check, ChevronDown } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { useConnection } from "../kernel/connection";
import { Button } from "../ui/button";
import { Menu, type MenuEntry } from "../ui/menu";
import { clusterCommands, isAvailable, moveTo } from "./commands";
import { PLACES, type PlaceId } from "./places";
import { findServer } from "./server";
import styles from "./targets.module.css";

/** Always says where the notebook runs, and stands out when that is not the tab. */
export function TargetSwitcher(): ReactNode {
  const present = useConnection(({ target }) => target.id) as PlaceId;
  useEffect(() => void findServer(), []);
  const { label, icon } = PLACES[present];
  const places = (): MenuEntry[] =>
    (Object.keys(PLACES) as PlaceId[]).map((id) => ({
      label: PLACES[id].label + (isAvailable(id) ? "" : "…"),
      icon: id === present ? Check : PLACES[id].icon,
      run: () => moveTo(id),
    }));
  return (
    <Menu groups={() => [places(), clusterCommands()]}>
      <Button icon={icon} aria-label={`Runs on: ${label}`} className={styles.switcher} data-real={present !== "tab"}>
        <span>{label}</span>
        <ChevronDown aria-hidden />
      </Button>
    </Menu>
  );
}
