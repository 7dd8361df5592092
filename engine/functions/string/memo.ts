const MOST_REMEMBERED = 256;

/** Compiles each pattern once. Most calls have one pattern, and a column of patterns seldom has many. */
export function remembering<T>(compile: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  let lastText: string | undefined;
  let lastCompiled: T;
  return (text) => {
    if (text === lastText) return lastCompiled;
    let compiled = known.get(text);
    if (compiled === undefined && !known.has(text)) {
      if (known.size === MOST_REMEMBERED) known.clear();
      known.set(text, (compiled = compile(text)));
    }
    lastText = text;
    return (lastCompiled = compiled as T);
  };
}
