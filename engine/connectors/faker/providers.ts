import { BASIC_PROVIDERS } from "./basics";
import { EVERYDAY_PROVIDERS } from "./everyday";
import { INTERNET_PROVIDERS } from "./internet";
import { type Provider, storyList, template } from "./provider";
import type { STORIES } from "./stories";
import { TIME_PROVIDERS } from "./times";

/** The names of the lists in stories.ts, which must be known before that is loaded. */
const STORY_LISTS: { readonly [Topic in keyof typeof STORIES]: readonly (keyof (typeof STORIES)[Topic])[] } = {
  HarryPotter: ["character", "spell", "location", "house", "book"],
  DrWho: ["doctor", "character", "villain", "species"],
  StarWars: ["character", "planet", "species", "droid", "vehicle"],
  StarTrek: ["character", "location", "species", "villain"],
  LordOfTheRings: ["character", "location"],
  Hobbit: ["character", "location"],
  GameOfThrones: ["character", "house", "city", "dragon"],
  HitchhikersGuideToTheGalaxy: ["character", "planet", "starship"],
  Dune: ["character", "planet"],
  BackToTheFuture: ["character"],
  Pokemon: ["name", "location"],
  Superhero: ["prefix", "descriptor", "suffix", "power"],
  Beer: ["name", "style", "hop", "malt"],
  Space: ["planet", "moon", "galaxy", "nebula", "star", "constellation", "agencyAbbreviation", "nasaSpaceCraft"],
};

/** By the name that Datafaker's documentation uses. */
export const PROVIDERS: ReadonlyMap<string, Provider> = new Map([
  ...[BASIC_PROVIDERS, TIME_PROVIDERS, INTERNET_PROVIDERS, EVERYDAY_PROVIDERS].flatMap((group) =>
    Object.entries(group),
  ),
  ...Object.entries(STORY_LISTS)
    .flatMap(([topic, lists]) => lists.map((list) => `${topic}.${list}`))
    .map((name) => [name, storyList(name)] as const),
  [
    "Superhero.name",
    template("#{Superhero.prefix} #{Superhero.descriptor}", "#{Superhero.descriptor} #{Superhero.suffix}"),
  ],
]);

/** Names of other versions and of Datafaker's data files, in the form that `plainName` gives. */
const OTHER_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^(dateandtime|timeanddate)\./, "date."],
  [/^doctorwho\./, "drwho."],
  [/^crypto\./, "hashing."],
  [/^randomservice\./, "random."],
  [/\.thedoctor/, ".doctor"],
];

/** Datafaker takes a name in any case, with or without underscores, and a list's name in the plural. */
function plainName(name: string): string {
  const bare = name.toLowerCase().replaceAll("_", "");
  return OTHER_NAMES.reduce((spelling, [other, ours]) => spelling.replace(other, ours), bare);
}

const BY_PLAIN_NAME = new Map(Array.from(PROVIDERS, ([name, provider]) => [plainName(name), provider]));

export function findProvider(name: string): Provider | undefined {
  const plain = plainName(name);
  const spellings = [plain, plain.replace(/s$/, ""), plain.replace(/ies$/, "y"), `${plain}s`];
  return spellings.map((spelling) => BY_PLAIN_NAME.get(spelling)).find((provider) => provider !== undefined);
}
