import { AppWindow, Laptop, Server } from "lucide-react";
import { THIS_TAB } from "../kernel/target";

export const PLACES = {
  tab: { label: THIS_TAB.label, icon: AppWindow },
  machine: { label: "This machine", icon: Laptop },
  flink: { label: "Flink cluster", icon: Server },
} as const;

export type PlaceId = keyof typeof PLACES;
