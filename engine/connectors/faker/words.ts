/** Where a list comes from: a path in the English data of @faker-js/faker, or the name of one of Weir's own lists. */
export interface ListName {
  readonly library: "faker" | "weir";
  readonly path: string;
}

/** Goes down a dotted path. A step from an array takes that property of each item, and `*` joins an object's lists. */
function listAt(data: unknown, path: string): string[] {
  const step = (value: unknown, key: string): unknown => {
    if (Array.isArray(value)) return value.map((item) => step(item, key));
    return key === "*" ? Object.values(value as object).flat() : (value as Record<string, unknown>)[key];
  };
  return (path.split(".").reduce(step, data) as unknown[]).map(String);
}

const LIBRARIES = {
  faker: async (): Promise<unknown> => (await import("@faker-js/faker/locale/en")).faker.rawDefinitions,
  weir: async (): Promise<unknown> => (await import("./stories")).STORIES,
};

/** Hands out word lists that are empty until `load`, so that an expression can be checked without fetching any. */
export class WordLists {
  private readonly lists = new Map<ListName, string[]>();

  get isEmpty(): boolean {
    return this.lists.size === 0;
  }

  get(name: ListName): readonly string[] {
    const list = this.lists.get(name) ?? [];
    this.lists.set(name, list);
    return list;
  }

  /** Fills the lists asked for so far, and fetches only the libraries that hold them. */
  async load(): Promise<void> {
    for (const [{ library, path }, list] of this.lists) list.push(...listAt(await LIBRARIES[library](), path));
  }
}
