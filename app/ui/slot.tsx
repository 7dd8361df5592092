import type { ComponentType, ReactNode } from "react";
import { Guard } from "./guard";

/** Draws each of the components that `extensions.ts` lists for one place. */
export function Slot<P extends object>({
  components,
  props,
}: {
  components: readonly ComponentType<P>[];
  props: P;
}): ReactNode {
  return components.map((Component, index) => (
    <Guard key={index}>
      <Component {...props} />
    </Guard>
  ));
}
