import { sampleFakerExpression } from "../connectors/faker/samples";
import { SqlError } from "../sql/error";
import type { Piece } from "../sql/scan";
import { shiftSpan } from "../sql/span";
import { columnLine, columnNotes, relationKind, relationSchema } from "./describe";
import { findFunctionHelp } from "./functions";
import { isFakerExpression, optionSiteAt } from "./options";
import { nameOf, qualifierOf, stringOf, wordOf } from "./outline";
import { relationNamed, type Place } from "./place";
import { membersOf, sourcesAt } from "./scope";
import type { Hover } from "./types";

type Content = Omit<Hover, "span"> | undefined;

const BEFORE_TABLE = /^(?:FROM|JOIN|TABLE|INTO|OVERWRITE|VIEW|LIKE|DESC|DESCRIBE)$/;

function functionContent({ text }: Piece, place: Place): Content {
  const { group, index } = place.levels[0];
  const help = findFunctionHelp(text, place.context);
  if (!help || !(help.withoutParentheses || group.items[index + 1]?.kind === "group")) return undefined;
  return { code: help.usages.join("\n"), text: [help.summary, help.example].filter(Boolean).join("\n\n") };
}

function nameContent(piece: Piece, place: Place): Content {
  const name = nameOf(piece);
  if (name === undefined) return undefined;
  const { group, index } = place.levels[0];
  const qualifier = qualifierOf(group.items, index);
  const relation = relationNamed([...qualifier, name], place);
  const table = relation && {
    code: relationSchema(relation),
    text: [relationKind(relation), relation.comment].filter(Boolean).join("\n"),
  };
  if (table && BEFORE_TABLE.test(wordOf(group.items[index - 1 - 2 * qualifier.length]))) return table;
  const sources = sourcesAt(place);
  const column = membersOf(qualifier, sources).find((member) => member.name === name);
  if (column) return { code: columnLine(column), text: columnNotes(column) };
  const source = sources.find((candidate) => candidate.name === name);
  return table ?? (source && { code: source.columns.map(columnLine).join("\n") });
}

/** Samples that are times are counted from here, since the engine has no wall clock. */
const SAMPLE_TIME = Date.UTC(2024, 0, 1);

async function fakerSamples(expression: string): Promise<Content> {
  try {
    return { code: (await sampleFakerExpression(expression, SAMPLE_TIME)).join("\n"), text: "Sample values" };
  } catch (error) {
    // A diagnostic already says what is wrong with it.
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

async function optionContent(piece: Piece, place: Place): Promise<Content> {
  const site = optionSiteAt(place);
  const text = stringOf(piece);
  if (site && text !== undefined && isFakerExpression(site)) return fakerSamples(text);
  const option = site?.known.find(({ key }) => key === (site.valueOf ?? text));
  if (!site || !option) return undefined;
  const value = site.valueOf === undefined ? undefined : option.values.find((known) => known.value === text);
  if (value?.summary) return { code: piece.text, text: value.summary };
  return {
    code: `'${option.key}'`,
    text: option.default ? `${option.summary}\nThe default is '${option.default}'.` : option.summary,
  };
}

export async function hover(place: Place): Promise<Hover | undefined> {
  const { piece } = place;
  if (!piece || place.inComment) return undefined;
  const content =
    piece.kind === "string"
      ? await optionContent(piece, place)
      : (functionContent(piece, place) ?? nameContent(piece, place));
  return content && { ...content, span: shiftSpan({ start: piece.start, end: piece.end }, place.shift) };
}
