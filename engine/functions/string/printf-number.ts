// The digits of `%f`, `%e` and `%g`. Java rounds the shortest decimal form of a double, half up, where C rounds its bits.
import { decimalText, rescale } from "../../types/decimal";
import type { Scaled } from "../math/rounding";

function fixed({ unscaled, scale }: Scaled, places: number): string {
  return decimalText(rescale(unscaled, scale, places), places);
}

function exponentOf({ unscaled, scale }: Scaled): number {
  return unscaled === 0 ? 0 : String(unscaled).length - 1 - scale;
}

/** The power of ten of the first digit, once the number is rounded to `places` more. */
function roundedExponent(number: Scaled, places: number): number {
  const scale = places - exponentOf(number);
  return exponentOf({ unscaled: rescale(number.unscaled, number.scale, scale), scale });
}

function scientific(number: Scaled, places: number): string {
  const exponent = roundedExponent(number, places);
  const mantissa = fixed({ unscaled: number.unscaled, scale: number.scale + exponent }, places);
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** The number must not be negative. */
export function fractionDigits(number: Scaled, conversion: string, precision = 6): string {
  if (conversion === "f") return fixed(number, precision);
  if (conversion === "e") return scientific(number, precision);
  const places = Math.max(precision, 1) - 1;
  const exponent = roundedExponent(number, places);
  return exponent < -4 || exponent > places ? scientific(number, places) : fixed(number, places - exponent);
}
