import { BOOLEAN } from "../../types/logical-type";
import type { Value } from "../../types/value";
import { scalarFunctions, type ScalarFunction } from "../declaration";

/** The body serves constants. Generated code stops at the first term that is `decisive`. */
function connective(name: "AND" | "OR", decisive: boolean, summary: string): ScalarFunction {
  return {
    kind: "scalar",
    category: "logic",
    name,
    signatures: ["a: boolean, ...more: boolean"],
    syntax: [`boolean ${name} boolean`],
    summary,
    example: [`UNKNOWN ${name} TRUE`, decisive ? "TRUE" : "NULL"],
    returns: BOOLEAN,
    takesNulls: true,
    evaluate: (...terms: Value[]) => (terms.includes(decisive) ? decisive : terms.includes(null) ? null : !decisive),
  };
}

function truthTest(truth: boolean, negated: boolean): ScalarFunction {
  const test = `${negated ? "NOT " : ""}${truth ? "TRUE" : "FALSE"}`;
  return {
    kind: "scalar",
    category: "logic",
    name: `IS ${test}`,
    signatures: ["value: boolean"],
    syntax: [`boolean IS ${test}`],
    summary: `Whether the value is ${test.replace("NOT", "anything but")}; never NULL.`,
    example: [`UNKNOWN IS ${test}`, negated ? "TRUE" : "FALSE"],
    returns: BOOLEAN,
    nullable: "never",
    takesNulls: true,
    evaluate: (value: Value) => (value === truth) !== negated,
    inline: (_, { args: [value] }) => `${value} ${negated ? "!==" : "==="} ${truth}`,
  };
}

export const logicOperators: readonly ScalarFunction[] = [
  connective("AND", false, "FALSE if either side is, else NULL if either is, else TRUE."),
  connective("OR", true, "TRUE if either side is, else NULL if either is, else FALSE."),
  ...scalarFunctions("logic", [
    {
      name: "NOT",
      signatures: ["value: boolean"],
      syntax: ["NOT boolean"],
      summary: "The opposite; NULL stays NULL.",
      example: ["NOT 1 > 2", "TRUE"],
      returns: BOOLEAN,
      evaluate: (value: boolean) => !value,
      inline: (_, { args: [value] }) => `!${value}`,
    },
  ]),
  truthTest(true, false),
  truthTest(true, true),
  truthTest(false, false),
  truthTest(false, true),
];
