import { nameText } from "../../sql/quote";
import { APPEND } from "../../types/value";
import { includesAll, primaryKeyIn } from "../keys";
import { namesOf } from "../logical/columns";
import type { Behaviours } from "./behaviour";
import { changesOfInputs, keysOfInput } from "./changes";
import { details, exprText, projectionText } from "./describe-tools";
import type { EndpointNode } from "./endpoints";

const MOST_ROWS_SHOWN = 3;

export const ENDPOINT_BEHAVIOURS: Behaviours<EndpointNode> = {
  source: {
    describe: ({ table, columns, projection, fields, watermark, partitionFilter }) => ({
      title: "TableSourceScan",
      detail: details({
        table: table.path.name,
        fields: projection ? projectionText(projection, columns, fields) : namesOf({ fields }),
        watermark: exprText(watermark?.expression, fields),
        partitions: exprText(
          partitionFilter,
          table.partitionKeys.flatMap((key) => table.columns.filter(({ name }) => name === key)),
        ),
      }),
    }),
    changes: (node) => node.traits.changelog,
    upsertKeys: (node) => primaryKeyIn(node.table, namesOf(node)),
    whyUpdates: ({ table }) => ({
      subject: `the table ${nameText(table.path.name)}`,
      remedy: "read it with a format that only inserts, such as 'json'",
    }),
  },
  values: {
    describe({ rows, fields }) {
      const shown = rows
        .slice(0, MOST_ROWS_SHOWN)
        .map((row) => `(${row.map((expr) => exprText(expr, [])).join(", ")})`);
      const more = rows.length > MOST_ROWS_SHOWN ? [`and ${rows.length - MOST_ROWS_SHOWN} more`] : [];
      return { title: "Values", detail: details({ fields: namesOf({ fields }), rows: [...shown, ...more] }) };
    },
    changes: () => APPEND,
  },
  sink: {
    describe: (node) => ({ title: "Sink", detail: details({ table: node.table.path.name, fields: namesOf(node) }) }),
    changes: changesOfInputs,
    upsertKeys: keysOfInput,
    // Without -U, a sink can only replace the row that has the same primary key.
    needs({ table, traits, inputs: [input], fields }) {
      const [key] = primaryKeyIn(table, namesOf({ fields }));
      const sameKey = !key || input.upsertKeys.some((other) => other.length === key.length && includesAll(key, other));
      return [sameKey && !traits.accepts(input.changelog).updateBefore ? "either" : "retract"];
    },
  },
};
