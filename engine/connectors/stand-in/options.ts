import type { OptionSpec } from "../connector";

export const STAND_IN_OPTIONS: readonly OptionSpec[] = [
  { key: "weir.stand-in", type: ["generated"], summary: "Reads made-up rows in place of the real ones." },
  {
    key: "weir.stand-in.rows",
    type: "text",
    summary: "Reads these rows in place of the real ones: a line of CSV or a JSON object each.",
  },
];

export const STAND_IN_OFFER =
  "For made-up rows add the option 'weir.stand-in' = 'generated', or type some into 'weir.stand-in.rows'.";
