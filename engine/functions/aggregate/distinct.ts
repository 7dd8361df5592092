import type { Value } from "../../types/value";
import type { Accumulator } from "../declaration";
import { Tally } from "./tally";

interface DistinctState {
  readonly seen: Tally;
  inner: unknown;
}

/** Lets `inner` see only the first copy of a value to arrive, and the last to be retracted. It takes one argument. */
export function distinct(inner: Accumulator, retracts: boolean): Accumulator<DistinctState> {
  return {
    create: () => ({ seen: new Tally(), inner: inner.create() }),
    add(state, value) {
      if (!retracts && state.seen.has(value)) return state;
      if (state.seen.change(value, 1) === 0) state.inner = inner.add(state.inner, value);
      return state;
    },
    retract(state, value) {
      if (state.seen.change(value, -1) === 1) state.inner = inner.retract?.(state.inner, value);
      return state;
    },
    merge(state, later) {
      later.seen.forEach((value, count) => {
        if (state.seen.change(value, count) === 0) state.inner = inner.add(state.inner, value);
      });
      return state;
    },
    value: (state) => inner.value(state.inner),
    size: (state) => state.seen.size,
  };
}

/** Makes a function of several arguments take them as one array, so that DISTINCT can compare them together. */
export function bundled(inner: Accumulator): Accumulator {
  return {
    create: () => inner.create(),
    add: (state, args) => inner.add(state, ...(args as Value[])),
    retract: (state, args) => inner.retract?.(state, ...(args as Value[])),
    value: (state) => inner.value(state),
  };
}
