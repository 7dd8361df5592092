import type { IoColumn } from "../../catalog/table-traits";
import type { Source } from "../connector";
import type { Generator } from "../generator/draw";
import { generatedLookup, generatedReader, generatedTraits, type Schedule } from "../generator/source";
import { WordLists } from "./words";

/** A source to scan or look up, which loads the words of only those columns that a query reads. */
export function wordSource(schedule: Schedule, generatorOf: (column: IoColumn, words: WordLists) => Generator): Source {
  async function loaded<T>(open: (generate: (column: IoColumn) => Generator) => T): Promise<T> {
    const words = new WordLists();
    const opened = open((column) => generatorOf(column, words));
    await words.load();
    return opened;
  }
  return {
    traits: { ...generatedTraits(schedule.rows < Infinity), lookup: true },
    open: (request, context) => loaded((generate) => generatedReader(request, context, schedule, generate)),
    openLookup: (request, key, context) => loaded((generate) => generatedLookup(request, key, context, generate)),
  };
}
