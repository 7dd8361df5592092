import type { DayTimeResolution, LogicalType, YearMonthResolution } from "../../engine/types/logical-type";
import { MAX_LENGTH } from "../../engine/types/logical-type";

/** A type as the SQL Gateway's JSON gives it. Which fields are there depends on `type`. */
export interface GatewayType {
  readonly type: string;
  readonly nullable: boolean;
  readonly length: number;
  readonly precision: number;
  readonly scale: number;
  readonly fractionalPrecision: number;
  readonly resolution: string;
  readonly elementType: GatewayType;
  readonly keyType: GatewayType;
  readonly valueType: GatewayType;
  readonly fields: readonly { readonly name: string; readonly fieldType: GatewayType; readonly description?: string }[];
}

/** A type that Weir does not have, such as RAW, is taken as the text that the gateway prints for it. */
export function logicalTypeOf(given: GatewayType): LogicalType {
  const { type: kind, nullable, length, precision, scale, fractionalPrecision } = given;
  const resolution = given.resolution?.replace("_TO_", " TO ");
  switch (kind) {
    case "BOOLEAN":
    case "TINYINT":
    case "SMALLINT":
    case "BIGINT":
    case "FLOAT":
    case "DOUBLE":
    case "DATE":
    case "VARIANT":
    case "NULL":
      return { kind, nullable };
    case "INTEGER":
      return { kind: "INT", nullable };
    case "DECIMAL":
      return { kind, nullable, precision, scale };
    case "CHAR":
    case "VARCHAR":
    case "BINARY":
    case "VARBINARY":
      return { kind, nullable, length };
    case "TIME_WITHOUT_TIME_ZONE":
      return { kind: "TIME", nullable, precision };
    case "TIMESTAMP_WITHOUT_TIME_ZONE":
      return { kind: "TIMESTAMP", nullable, precision };
    case "TIMESTAMP_WITH_LOCAL_TIME_ZONE":
      return { kind: "TIMESTAMP_LTZ", nullable, precision };
    case "INTERVAL_YEAR_MONTH":
      return { kind, nullable, precision, resolution: resolution as YearMonthResolution };
    case "INTERVAL_DAY_TIME":
      return { kind, nullable, precision, fractionalPrecision, resolution: resolution as DayTimeResolution };
    case "ARRAY":
    case "MULTISET":
      return { kind, nullable, element: logicalTypeOf(given.elementType) };
    case "MAP":
      return { kind, nullable, key: logicalTypeOf(given.keyType), value: logicalTypeOf(given.valueType) };
    case "ROW": {
      const fields = given.fields.map(({ name, fieldType, description }) => ({
        name,
        type: logicalTypeOf(fieldType),
        description: description ?? undefined,
      }));
      return { kind, nullable, fields };
    }
    default:
      return { kind: "VARCHAR", nullable, length: MAX_LENGTH };
  }
}
