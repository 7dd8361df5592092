import { SqlError } from "../../sql/error";
import { sameValue } from "../../types/identity";
import { arrayOf, multisetOf, STRING, type LogicalType } from "../../types/logical-type";
import { hashOrderedMap } from "../../types/maps";
import type { Value } from "../../types/value";
import { aggregateFunctions, type Accumulator, type CallSite } from "../declaration";
import { Tally } from "./tally";

/** Takes out the oldest copy of a value, which is the one that a retraction means in Flink. */
export function removeFirst(values: Value[], value: Value): Value[] {
  const index = values.findIndex((other) => sameValue(other, value));
  if (index >= 0) values.splice(index, 1);
  return values;
}

export function append(values: Value[], value: Value): Value[] {
  values.push(value);
  return values;
}

const ARRAY_AGG: Accumulator<Value[]> = {
  create: () => [],
  add: append,
  retract: removeFirst,
  merge: (values, later) => later.reduce(append, values),
  value: (values) => (values.length === 0 ? null : values.slice()),
  size: (values) => values.length,
};

interface Joined<Text> {
  text: Text;
  separator: string;
}

type JoinedText = Joined<string | null> & { parts: number };

function join(state: JoinedText, value: Value, separator: Value = ",", parts: Value = 1): JoinedText {
  state.parts += parts as number;
  state.separator = separator as string;
  state.text = state.text === null ? (value as string) : state.text + state.separator + (value as string);
  return state;
}

const LISTAGG: Accumulator<JoinedText> = {
  create: () => ({ text: null, separator: "", parts: 0 }),
  add: join,
  merge: (state, later) => (later.text === null ? state : join(state, later.text, later.separator, later.parts)),
  size: (state) => state.parts,
  value: (state) => state.text,
};

function addPart(state: Joined<Value[]>, value: Value, separator: Value = ","): Joined<Value[]> {
  state.separator = separator as string;
  state.text.push(value);
  return state;
}

const RETRACTING_LISTAGG: Accumulator<Joined<Value[]>> = {
  create: () => ({ text: [], separator: "" }),
  add: addPart,
  retract(state, value) {
    removeFirst(state.text, value);
    return state;
  },
  merge: (state, later) =>
    later.text.reduce<Joined<Value[]>>((all, part) => addPart(all, part, later.separator), state),
  value: ({ text, separator }) => (text.length === 0 ? null : text.join(separator)),
  size: ({ text }) => text.length,
};

function listType({ args }: CallSite): LogicalType {
  const separator = args.at(1);
  if (separator !== undefined && (typeof separator.value !== "string" || separator.computed)) {
    throw new SqlError("The separator of LISTAGG must be a string literal.", {
      span: separator.span,
      hint: "Write it in quotes, as in LISTAGG(name, ', ').",
    });
  }
  return STRING;
}

function collect(element: LogicalType): Accumulator<Tally> {
  return {
    create: () => new Tally(),
    add(tally, value) {
      tally.change(value, 1);
      return tally;
    },
    retract(tally, value) {
      tally.change(value, -1);
      return tally;
    },
    merge: (tally, later) => tally.addAll(later),
    size: (tally) => tally.size,
    value(tally) {
      const values: Value[] = [];
      const counts: number[] = [];
      tally.forEach((value, count) => {
        if (count < 0) return;
        values.push(value);
        counts.push(count);
      });
      return hashOrderedMap(element, values, counts);
    },
  };
}

export const collectingAggregates = aggregateFunctions([
  {
    name: "LISTAGG",
    signatures: ["text: string, separator?: string"],
    summary: "Joins strings in order of arrival, with a comma unless a separator is given.",
    example: ["SELECT LISTAGG(s, ' > ') FROM (VALUES ('a'), ('b')) AS t (s)", "a > b"],
    returns: listType,
    accumulator: ({ retracts }) => (retracts ? RETRACTING_LISTAGG : LISTAGG),
  },
  {
    name: "ARRAY_AGG",
    signatures: ["value: any"],
    syntax: ["ARRAY_AGG([DISTINCT] value [IGNORE NULLS])"],
    summary: "An array of the values in order of arrival, NULLs included unless they are ignored.",
    example: ["SELECT ARRAY_AGG(n) FROM (VALUES (4), (1), (4)) AS t (n)", "[4, 1, 4]"],
    returns: ({ args }) => arrayOf(args[0].type),
    takesNulls: true,
    accumulator: () => ARRAY_AGG,
  },
  {
    name: "COLLECT",
    signatures: ["value: any"],
    summary: "A multiset that counts the copies of each value that is not NULL.",
    example: ["SELECT COLLECT(n) FROM (VALUES (4), (1), (4)) AS t (n)", "{1=1, 4=2}"],
    returns: ({ args }) => multisetOf(args[0].type),
    nullable: "never",
    accumulator: ({ args }) => collect(args[0].type),
  },
]);
