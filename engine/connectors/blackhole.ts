import type { Connector } from "./connector";

export const blackhole: Connector = {
  name: "blackhole",
  summary: "Takes any change, and keeps nothing.",
  options: [],
  sink: () => ({
    traits: { accepts: (offered) => ({ ...offered, updateBefore: false }), metadata: new Map(), partitioning: true },
    open: async () => ({ write() {} }),
  }),
};
