import { columnsOf } from "../expressions/expr";
import { includesAll, primaryKeyIn, projectKeys } from "../keys";
import { namesOf } from "../logical/columns";
import { generatorArguments } from "../logical/tree";
import type { Behaviours } from "./behaviour";
import { changesOfInputs, keysOfInput, sameForm } from "./changes";
import { details, exprText, projectionText } from "./describe-tools";
import type {
  CalcNode,
  CorrelateNode,
  DropUpdateBeforeNode,
  EnforceNode,
  ExpandNode,
  LookupJoinNode,
  UnionNode,
} from "./relational";

export type StatelessNode =
  CalcNode | ExpandNode | UnionNode | CorrelateNode | LookupJoinNode | DropUpdateBeforeNode | EnforceNode;

export const STATELESS_BEHAVIOURS: Behaviours<StatelessNode> = {
  calc: {
    describe: ({ projection, condition, inputs: [input], fields }) => ({
      title: "Calc",
      detail: details({
        select: projectionText(projection, input.fields, fields),
        where: exprText(condition, input.fields),
      }),
    }),
    changes: changesOfInputs,
    upsertKeys: (node) => projectKeys(keysOfInput(node), node.projection),
    // If an update can take a row out of the filter, only its -U says so.
    needs(node, wanted) {
      const { condition } = node;
      const testsOnlyKey = !condition || keysOfInput(node).some((key) => includesAll(key, columnsOf(condition)));
      return wanted === "retract" || testsOnlyKey ? [wanted] : undefined;
    },
  },
  expand: {
    describe: ({ projections, inputs: [input], fields }) => ({
      title: "Expand",
      detail: details({
        projects: projections.map((projection) => `{${projectionText(projection, input.fields, fields).join(", ")}}`),
      }),
    }),
    changes: changesOfInputs,
    needs: sameForm,
  },
  union: {
    describe: (node) => ({ title: "Union", detail: details({ union: namesOf(node) }) }),
    changes: changesOfInputs,
    needs: sameForm,
  },
  correlate: {
    describe({ generator, type, condition, inputs: [input], fields }) {
      const name = generator.kind === "function" ? generator.call.fn.name : generator.kind.toUpperCase();
      const args = generatorArguments(generator).map((arg) => exprText(arg, input.fields));
      return {
        title: "Correlate",
        detail: details({
          invocation: `${name}(${args.join(", ")})`,
          joinType: type,
          where: exprText(condition, fields),
        }),
      };
    },
    changes: changesOfInputs,
    needs: sameForm,
  },
  lookupJoin: {
    describe: ({ table, type, keys, columns, filter, condition, inputs: [input], fields }) => ({
      title: "LookupJoin",
      detail: details({
        table: table.path.name,
        joinType: type,
        lookup: keys.map((key) => `${columns[key.column].name} = ${exprText(key.value, input.fields)}`),
        filter: exprText(filter, columns),
        where: exprText(condition, fields),
      }),
    }),
    changes: changesOfInputs,
    upsertKeys(node) {
      const findsOneRow =
        primaryKeyIn(
          node.table,
          node.keys.map((key) => node.columns[key.column].name),
        ).length > 0;
      return findsOneRow ? keysOfInput(node) : [];
    },
    // An inner join drops the +U of a row that no longer matches, which only its -U would tell.
    needs: (node, wanted) => (wanted === "retract" || node.type === "left" ? [wanted] : undefined),
  },
  dropUpdateBefore: {
    describe: () => ({ title: "DropUpdateBefore", detail: "" }),
    changes: changesOfInputs,
    upsertKeys: keysOfInput,
  },
  enforce: {
    describe: ({ fields, notNull, length }) => ({
      title: "ConstraintEnforcer",
      detail: details({
        notNull: fields.filter((field) => !field.type.nullable).map((field) => field.name),
        onNull: notNull,
        length: length === "IGNORE" ? undefined : length,
      }),
    }),
    changes: changesOfInputs,
    upsertKeys: keysOfInput,
    needs: sameForm,
  },
};
