// SQL counts code points and JavaScript counts UTF-16 units. They differ only in text with surrogates, which is rare.
const SURROGATE = /[\ud800-\udfff]/;

/** How many units the code point at `index` takes. */
export function unitsAt(text: string, index: number): 1 | 2 {
  return (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
}

export function codePointCount(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; index += unitsAt(text, index)) count++;
  return count;
}

/** The index of the unit that follows the first `count` code points, or the length of a shorter text. */
export function unitIndex(text: string, count: number): number {
  if (!SURROGATE.test(text)) return Math.min(count, text.length);
  let index = 0;
  for (let left = count; left > 0 && index < text.length; left--) index += unitsAt(text, index);
  return index;
}

/** `index`, or the one before it if it lies between the halves of a pair. */
export function pairStart(text: string, index: number): number {
  return unitsAt(text, index - 1) === 2 ? index - 1 : index;
}
