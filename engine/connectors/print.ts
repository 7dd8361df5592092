import { valuePrinter } from "../types/text";
import { OPS } from "../types/value";
import { type Connector, SINK_PARALLELISM } from "./connector";

export const print: Connector = {
  name: "print",
  summary: "Writes each change to the console.",
  options: [
    { key: "print-identifier", type: "text", summary: "A label in front of each line." },
    { key: "standard-error", type: "boolean", default: "false", summary: "Writes to standard error." },
    SINK_PARALLELISM,
  ],
  sink: ({ options, surroundings: { host } }) => ({
    traits: { accepts: (offered) => offered, metadata: new Map(), partitioning: true },
    async open({ columns, staticPartition }, { zone }) {
      const printers = columns.map(({ type }) => valuePrinter(type, zone));
      const labels = [options.optional("print-identifier") ?? []].flat();
      for (const [key, value] of staticPartition) {
        labels.push(`${key}=${printers[columns.findIndex(({ name }) => name === key)](value)}`);
      }
      const prefix = labels.length > 0 ? `${labels.join(":")}> ` : "";
      const stream = options.boolean("standard-error") ? "stderr" : "stdout";
      return {
        write(kind, row) {
          if (!host.print) return;
          const texts = row.map((value, i) => (value === null ? "null" : printers[i](value)));
          host.print(`${prefix}${OPS[kind]}[${texts.join(", ")}]`, stream);
        },
      };
    },
  }),
};
