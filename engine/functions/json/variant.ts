// A VARIANT is held as its JSON text in one canonical form, which is all that Flink 2.2 lets SQL see of it.
import { SqlError } from "../../sql/error";
import { decimalText, MAX_PRECISION, parseDecimal } from "../../types/decimal";
import { doubleText } from "../../types/float-text";
import { VARIANT } from "../../types/logical-type";
import { scalarFunctions } from "../declaration";
import { MalformedJson, parseJson } from "./parse";
import { printJson } from "./print";

/** A number stays exact if it fits a DECIMAL and has no exponent, and is otherwise a DOUBLE. */
function variantNumber(text: string): string {
  const scale = text.split(".")[1]?.length ?? 0;
  const fits = !/e/i.test(text) && scale <= MAX_PRECISION && text.replace(/^[-0.]+|\./g, "").length <= MAX_PRECISION;
  if (!fits) return doubleText(Number(text));
  return decimalText(parseDecimal(text, scale) ?? 0, scale).replace(/\.0*$|(?<=\.\d*)0+$/, "");
}

function variantOf(text: string, allowsDuplicates = false): string | MalformedJson {
  const json = parseJson(text, false, allowsDuplicates);
  return json instanceof MalformedJson ? json : printJson(json, variantNumber);
}

export const variantFunctions = scalarFunctions("json", [
  {
    name: "PARSE_JSON",
    signatures: ["text: string, allow_duplicate_keys?: boolean"],
    returns: VARIANT,
    summary: "Reads JSON into a VARIANT. A repeated key is an error unless it is allowed, when the last wins.",
    example: ['PARSE_JSON(\'{"b": 1.50, "a": null}\')', '{"a":null,"b":1.5}'],
    evaluate(text: string, allowsDuplicates?: boolean) {
      const variant = variantOf(text, allowsDuplicates);
      if (typeof variant === "string") return variant;
      throw new SqlError(`PARSE_JSON cannot read '${text.slice(0, 60)}': ${variant.message}.`, {
        hint: "TRY_PARSE_JSON gives NULL instead.",
      });
    },
  },
  {
    name: "TRY_PARSE_JSON",
    signatures: ["text: string, allow_duplicate_keys?: boolean"],
    returns: VARIANT,
    nullable: "always",
    summary: "Like PARSE_JSON, but NULL for what it cannot read.",
    example: ["TRY_PARSE_JSON('{oops') IS NULL", "TRUE"],
    evaluate(text: string, allowsDuplicates?: boolean) {
      const variant = variantOf(text, allowsDuplicates);
      return typeof variant === "string" ? variant : null;
    },
  },
]);
