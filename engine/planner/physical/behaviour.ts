import type { ChangelogMode } from "../../types/value";
import type { NodeBase } from "./node";

/** A node before its streaming properties have been derived. */
export type Draft<N> = N extends NodeBase ? Omit<N, "changelog" | "upsertKeys"> : never;

export type Keys = readonly (readonly number[])[];

/** How an input is to send an update: as -U and +U, as +U alone, or as +U alone if it can. */
export type UpdateForm = "retract" | "upsert" | "either";

export interface NodeDescription {
  /** "GroupAggregate" */
  readonly title: string;
  /** "groupBy=[region], select=[region, COUNT(*) AS n]" */
  readonly detail: string;
}

/** All that changelog inference and EXPLAIN know about a kind of node. */
export interface Behaviour<N> {
  describe(node: N): NodeDescription;
  /** Whether the node updates and deletes, given what its inputs do. `updateBefore` is settled later, and ignored. */
  changes(node: Draft<N>): ChangelogMode;
  /** By default none. */
  upsertKeys?(node: Draft<N>): Keys;
  /**
   * What the node needs of each input in order to send updates in the form `wanted`; undefined if it cannot.
   * By default it needs retractions, and can send either form.
   */
  needs?(node: N, wanted: "retract" | "upsert"): readonly UpdateForm[] | undefined;
  /** For a node that makes updates or deletes of its own: what it is in SQL's words, and how to do without them. */
  whyUpdates?(node: N): { readonly subject: string; readonly remedy: string } | undefined;
}

export type Behaviours<N extends { readonly kind: string }> = {
  readonly [K in N["kind"]]: Behaviour<Extract<N, { kind: K }>>;
};
