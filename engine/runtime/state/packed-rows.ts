import { makeRow, Source } from "../../codegen/compile";
import type { RowField } from "../../types/logical-type";
import { isDateTime, isNumeric } from "../../types/predicates";
import type { Row, Value } from "../../types/value";

/** The columns of some rows, row after row. */
export interface PackedRows {
  /** NaN stands for NULL, or for what is in `odd` at that place: a bigint, or NaN itself. */
  readonly numbers: Float64Array;
  odd: Map<number, Value> | undefined;
  readonly others: Value[];
}

/**
 * Takes rows apart to store them, and makes them again. A row that is kept whole is two objects and one more for each
 * timestamp, and collecting those can cost more than all else that is done with it.
 */
export interface RowPacker {
  emptyChunk(): PackedRows;
  put(chunk: PackedRows, place: number, row: Row): void;
  get(chunk: PackedRows, place: number): Row;
}

function putOdd(chunk: PackedRows, at: number, value: Value): void {
  chunk.numbers[at] = NaN;
  if (value === null) chunk.odd?.delete(at);
  else (chunk.odd ??= new Map()).set(at, value);
}

function getOdd(chunk: PackedRows, at: number): Value {
  return chunk.odd?.get(at) ?? null;
}

export function rowPacker(fields: readonly RowField[], rowsPerChunk: number): RowPacker {
  const source = new Source();
  const [put, get] = [source.constant(putOdd), source.constant(getOdd)];
  let numbers = 0;
  let others = 0;
  const columns = fields.map(({ type }, i) => {
    if (!isNumeric(type) && !isDateTime(type)) {
      const place = `others[o + ${others++}]`;
      return { store: `${place} = row[${i}];`, load: place };
    }
    const at = `n + ${numbers++}`;
    return {
      store: `if (typeof (v = row[${i}]) === "number" && v === v) numbers[${at}] = v; else ${put}(chunk, ${at}, v);`,
      load: `(v = numbers[${at}]) === v ? v : ${get}(chunk, ${at})`,
    };
  });
  const start = `const { numbers, others } = chunk, n = place * ${numbers}, o = place * ${others}; let v;`;
  return source.compile(`return {
    emptyChunk: () => ({
      numbers: new Float64Array(${rowsPerChunk * numbers}),
      odd: undefined,
      others: new Array(${rowsPerChunk * others}).fill(null),
    }),
    put(chunk, place, row) { ${start} ${columns.map(({ store }) => store).join("\n")} },
    get(chunk, place) { ${start} ${makeRow(columns.map(({ load }) => load))} return made; },
  };`);
}

export function copyPacked({ numbers, odd, others }: PackedRows): PackedRows {
  return { numbers: numbers.slice(), odd: odd && new Map(odd), others: others.slice() };
}
