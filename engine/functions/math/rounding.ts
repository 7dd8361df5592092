import { fitPrecision, MAX_PRECISION, rescale, type Rounding } from "../../types/decimal";
import { integerWrapper } from "../../types/integer";
import { decimal, type LogicalType } from "../../types/logical-type";
import { isFloating, isInteger } from "../../types/predicates";
import { type Integer, toInteger } from "../../types/value";
import { type Body, type BoundCall, type CallSite, scalarFunctions } from "../declaration";

/** The number `unscaled / 10^scale`. */
export interface Scaled {
  readonly unscaled: Integer;
  readonly scale: number;
}

/** Rounding further left than this gives 0 in every type. */
const FEWEST_PLACES = -400;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));

/** The shortest decimal that reads back as a finite double. */
export function scaledDouble(value: number): Scaled {
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { unscaled: toInteger(BigInt(whole + fraction)), scale: fraction.length - Number(exponent) };
}

/** Rounds the printed digits, so that 1.005 goes up though its double lies just below. The result is never -0. */
export function roundDouble(value: number, places: number, mode: "half-up" | "down"): number {
  if (!Number.isFinite(value)) return value;
  // Away from the turning point, the error of a product cannot change the outcome.
  const power = POWERS_OF_TEN[places];
  const shifted = Math.abs(value) * power + (mode === "down" ? 0 : 0.5);
  const whole = Math.floor(shifted);
  if (shifted < 1e9 && shifted - whole > 1e-6 && shifted - whole < 1 - 1e-6)
    return (Math.sign(value) * whole) / power + 0;
  const { unscaled, scale } = scaledDouble(value);
  const kept = Math.max(Math.min(places, scale), FEWEST_PLACES);
  return Number(`${rescale(unscaled, scale, kept, mode)}e${-kept}`);
}

function roundExact(value: Integer, scale: number, places: number, resultScale: number, mode: Rounding): Integer {
  const kept = Math.max(Math.min(places, scale), FEWEST_PLACES);
  return rescale(rescale(value, scale, kept, mode), kept, resultScale);
}

function roundedType({ args: [{ type }, count] }: CallSite): LogicalType {
  const places = count === undefined ? 0 : count.computed ? undefined : count.value;
  if (type.kind !== "DECIMAL" || typeof places !== "number" || places >= type.scale) return type;
  const scale = Math.max(places, 0);
  return decimal(Math.min(MAX_PRECISION, 1 + type.precision - type.scale + scale), scale);
}

function rounder(mode: "half-up" | "down"): (call: BoundCall) => Body {
  return ({ args: [{ type: from }], type }) => {
    if (from.kind === "DECIMAL" && type.kind === "DECIMAL") {
      return (value: Integer, places = 0) =>
        fitPrecision(roundExact(value, from.scale, places, type.scale, mode), type.precision);
    }
    if (isInteger(from)) {
      const wrap = integerWrapper(from.kind);
      return (value: Integer, places = 0) => (places >= 0 ? value : wrap(roundExact(value, 0, places, 0, mode)));
    }
    if (from.kind === "FLOAT") return (value: number, places = 0) => Math.fround(roundDouble(value, places, mode));
    return (value: number, places = 0) => roundDouble(value, places, mode);
  };
}

function wholeType({ args: [{ type }] }: CallSite): LogicalType {
  return type.kind === "DECIMAL" ? decimal(type.precision, 0) : type;
}

function toWhole(mode: "floor" | "ceiling"): (call: BoundCall) => Body {
  return ({ args: [{ type }] }) => {
    if (isFloating(type)) return mode === "floor" ? Math.floor : Math.ceil;
    const scale = type.kind === "DECIMAL" ? type.scale : 0;
    return (value: Integer) => rescale(value, scale, 0, mode);
  };
}

export const roundingFunctions = scalarFunctions("arithmetic", [
  {
    name: "ROUND",
    signatures: ["number: numeric, places?: int"],
    returns: roundedType,
    summary: "Rounds to some decimal places, by default none. Halves go away from zero.",
    example: ["ROUND(2.675, 2)", "2.68"],
    specialize: rounder("half-up"),
  },
  {
    name: "TRUNCATE",
    signatures: ["number: numeric, places?: int"],
    returns: roundedType,
    summary: "Drops the digits beyond some decimal places, by default none.",
    example: ["TRUNCATE(2.679, 2)", "2.67"],
    specialize: rounder("down"),
  },
  {
    name: "FLOOR",
    signatures: ["number: numeric"],
    returns: wholeType,
    summary: "The greatest whole number that is not above a number.",
    example: ["FLOOR(-2.5)", "-3"],
    specialize: toWhole("floor"),
  },
  {
    name: "CEIL",
    aliases: ["CEILING"],
    signatures: ["number: numeric"],
    returns: wholeType,
    summary: "The least whole number that is not below a number.",
    example: ["CEIL(2.1)", "3"],
    specialize: toWhole("ceiling"),
  },
]);
