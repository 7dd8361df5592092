import type { DataTypeNode, IntervalQualifier } from "../ast";
import { spaced, type Style } from "./style";

function sized(name: string, ...sizes: (number | undefined)[]): string {
  const written = sizes.filter((size) => size !== undefined);
  return written.length === 0 ? name : `${name}(${written.join(", ")})`;
}

export function qualifierText({ from, to, precision, fractionalPrecision }: IntervalQualifier): string {
  return to
    ? `${sized(from, precision)} TO ${sized(to, fractionalPrecision)}`
    : sized(from, precision, fractionalPrecision);
}

function shapeText(type: DataTypeNode, style: Style): string {
  const angled = (inside: string): string => `${style.spellings["<"] ?? "<"}${inside}${style.spellings[">"] ?? ">"}`;
  switch (type.kind) {
    case "simple-type":
      return sized(style.spellings[type.name] ?? type.name, type.precision, type.scale);
    case "interval-type":
      return `INTERVAL ${qualifierText(type.qualifier)}`;
    case "array-type":
    case "multiset-type":
      return (type.kind === "array-type" ? "ARRAY" : "MULTISET") + angled(dataTypeText(type.element, style));
    case "map-type":
      return `MAP${angled(`${dataTypeText(type.key, style)}, ${dataTypeText(type.value, style)}`)}`;
    case "row-type": {
      const fields = type.fields.map(({ name, type, description }) =>
        spaced(
          style.name(name.name),
          dataTypeText(type, style),
          description !== undefined && style.string(description),
        ),
      );
      return `ROW${angled(fields.join(", "))}`;
    }
  }
}

export function dataTypeText(type: DataTypeNode, style: Style): string {
  return spaced(shapeText(type, style), type.notNull && "NOT NULL");
}
