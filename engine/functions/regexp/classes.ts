// The classes that Java's patterns know by name: `\d`, `\p{Alpha}`, `\p{IsHan}`, `\p{InGreek}` and their kin.
import { ANY, type CharSet, complement, listed, properties, type Range, rangeSet, union } from "./char-set";

const CASED = properties("Lowercase", "Uppercase", "Lt");
const ASCII_LETTER = listed("a-zA-Z");
const UNICODE_HEX_DIGIT = properties("Nd", "Hex_Digit");
const UNICODE_BLANK = union([properties("Zs"), listed("\t")]);
const UNICODE_GRAPH = complement(properties("White_Space", "Cc", "Cs", "Cn"));
const UNICODE_WORD = properties("Alphabetic", "M", "Nd", "Pc", "Join_Control");

/** Each class as it is by default, and as it is under `(?U)`. */
const POSIX = new Map<string, readonly [CharSet, CharSet]>([
  ["Lower", [listed("a-z"), properties("Lowercase")]],
  ["Upper", [listed("A-Z"), properties("Uppercase")]],
  ["ASCII", [listed("\0-\x7f"), listed("\0-\x7f")]],
  ["Alpha", [ASCII_LETTER, properties("Alphabetic")]],
  ["Digit", [listed("0-9"), properties("Nd")]],
  ["Alnum", [listed("a-zA-Z0-9"), properties("Alphabetic", "Nd")]],
  ["Punct", [listed("!-/:-@[-`{-~"), properties("P")]],
  ["Graph", [listed("!-~"), UNICODE_GRAPH]],
  ["Print", [listed(" -~"), union([UNICODE_GRAPH, properties("Zs")])]],
  ["Blank", [listed(" \t"), UNICODE_BLANK]],
  ["Cntrl", [listed("\0-\x1f\x7f"), properties("Cc")]],
  ["XDigit", [listed("0-9a-fA-F"), UNICODE_HEX_DIGIT]],
  ["Space", [listed(" \t-\r"), properties("White_Space")]],
]);

const SHORTHANDS = new Map<string, readonly [CharSet, CharSet?]>([
  ["d", [listed("0-9"), properties("Nd")]],
  ["s", [listed(" \t-\r"), properties("White_Space")]],
  ["w", [listed("a-zA-Z0-9_"), UNICODE_WORD]],
  ["h", [listed(" \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000")]],
  ["v", [listed("\n-\r\x85\u2028\u2029")]],
]);

const CATEGORY = /^(L[ultmoC]?|M[nec]?|N[dlo]?|Z[slp]?|C[cfosn]?|P[dsecoif]?|S[mcko]?)$/;

const JAVA_CLASSES = new Map<string, CharSet>([
  ["all", ANY],
  ["L1", listed("\0-\xff")],
  ["LD", properties("L", "Nd")],
  ["javaLowerCase", properties("Lowercase")],
  ["javaUpperCase", properties("Uppercase")],
  ["javaTitleCase", properties("Lt")],
  ["javaAlphabetic", properties("Alphabetic")],
  ["javaIdeographic", properties("Ideographic")],
  ["javaDigit", properties("Nd")],
  ["javaDefined", properties("Assigned")],
  ["javaLetter", properties("L")],
  ["javaLetterOrDigit", properties("L", "Nd")],
  ["javaJavaIdentifierStart", properties("L", "Nl", "Sc", "Pc")],
  ["javaJavaIdentifierPart", properties("L", "Nl", "Sc", "Pc", "Nd", "Mc", "Mn", "Cf")],
  ["javaUnicodeIdentifierStart", properties("ID_Start")],
  ["javaUnicodeIdentifierPart", properties("ID_Continue", "Cf")],
  ["javaSpaceChar", properties("Z")],
  ["javaWhitespace", listed("\t-\r\x1c- \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000")],
  ["javaISOControl", properties("Cc")],
  ["javaMirrored", properties("Bidi_Mirrored")],
]);

/** By the name after `Is`, in capitals and without underscores. */
const BINARY_PROPERTIES = new Map<string, CharSet>([
  ["ALPHABETIC", properties("Alphabetic")],
  ["ASSIGNED", properties("Assigned")],
  ["CONTROL", properties("Cc")],
  ["HEXDIGIT", UNICODE_HEX_DIGIT],
  ["IDEOGRAPHIC", properties("Ideographic")],
  ["JOINCONTROL", properties("Join_Control")],
  ["LETTER", properties("L")],
  ["LOWERCASE", properties("Lowercase")],
  ["NONCHARACTERCODEPOINT", properties("Noncharacter_Code_Point")],
  ["PUNCTUATION", properties("P")],
  ["TITLECASE", properties("Lt")],
  ["UPPERCASE", properties("Uppercase")],
  ["WHITESPACE", properties("White_Space")],
  ["WORD", UNICODE_WORD],
  ...Array.from(POSIX, ([name, [, unicode]]) => [name.toUpperCase(), unicode] as const),
]);

/** JavaScript knows no Unicode blocks, so these are the ones in common use, in capitals and without separators. */
const BLOCKS = new Map<string, Range>([
  ["BASICLATIN", [0, 0x7f]],
  ["LATIN1SUPPLEMENT", [0x80, 0xff]],
  ["LATINEXTENDEDA", [0x100, 0x17f]],
  ["LATINEXTENDEDB", [0x180, 0x24f]],
  ["COMBININGDIACRITICALMARKS", [0x300, 0x36f]],
  ["GREEK", [0x370, 0x3ff]],
  ["GREEKANDCOPTIC", [0x370, 0x3ff]],
  ["CYRILLIC", [0x400, 0x4ff]],
  ["ARMENIAN", [0x530, 0x58f]],
  ["HEBREW", [0x590, 0x5ff]],
  ["ARABIC", [0x600, 0x6ff]],
  ["DEVANAGARI", [0x900, 0x97f]],
  ["BENGALI", [0x980, 0x9ff]],
  ["TAMIL", [0xb80, 0xbff]],
  ["THAI", [0xe00, 0xe7f]],
  ["GEORGIAN", [0x10a0, 0x10ff]],
  ["HANGULJAMO", [0x1100, 0x11ff]],
  ["LATINEXTENDEDADDITIONAL", [0x1e00, 0x1eff]],
  ["GENERALPUNCTUATION", [0x2000, 0x206f]],
  ["CURRENCYSYMBOLS", [0x20a0, 0x20cf]],
  ["ARROWS", [0x2190, 0x21ff]],
  ["MATHEMATICALOPERATORS", [0x2200, 0x22ff]],
  ["BOXDRAWING", [0x2500, 0x257f]],
  ["MISCELLANEOUSSYMBOLS", [0x2600, 0x26ff]],
  ["DINGBATS", [0x2700, 0x27bf]],
  ["CJKSYMBOLSANDPUNCTUATION", [0x3000, 0x303f]],
  ["HIRAGANA", [0x3040, 0x309f]],
  ["KATAKANA", [0x30a0, 0x30ff]],
  ["CJKUNIFIEDIDEOGRAPHSEXTENSIONA", [0x3400, 0x4dbf]],
  ["CJKUNIFIEDIDEOGRAPHS", [0x4e00, 0x9fff]],
  ["HANGULSYLLABLES", [0xac00, 0xd7af]],
  ["PRIVATEUSEAREA", [0xe000, 0xf8ff]],
  ["CJKCOMPATIBILITYIDEOGRAPHS", [0xf900, 0xfaff]],
  ["VARIATIONSELECTORS", [0xfe00, 0xfe0f]],
  ["HALFWIDTHANDFULLWIDTHFORMS", [0xff00, 0xffef]],
  ["SPECIALS", [0xfff0, 0xffff]],
  ["MISCELLANEOUSSYMBOLSANDPICTOGRAPHS", [0x1f300, 0x1f5ff]],
  ["EMOTICONS", [0x1f600, 0x1f64f]],
  ["TRANSPORTANDMAPSYMBOLS", [0x1f680, 0x1f6ff]],
  ["SUPPLEMENTALSYMBOLSANDPICTOGRAPHS", [0x1f900, 0x1f9ff]],
  ["CJKUNIFIEDIDEOGRAPHSEXTENSIONB", [0x20000, 0x2a6df]],
]);

/** The set of `\d`, `\W` and the like, by the letter. */
export function shorthandClass(letter: string, unicode: boolean): CharSet | undefined {
  const [ascii, wide = ascii] = SHORTHANDS.get(letter.toLowerCase()) ?? [];
  const set = unicode ? wide : ascii;
  return set && letter < "a" ? complement(set) : set;
}

function category(name: string, unicode: boolean): CharSet | undefined {
  if (CATEGORY.test(name)) return properties(name);
  return POSIX.get(name)?.[unicode ? 1 : 0] ?? JAVA_CLASSES.get(name);
}

function script(name: string): CharSet | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const property = `Script=${name.toLowerCase().replace(/(?<=^|_)./g, (letter) => letter.toUpperCase())}`;
  try {
    new RegExp(`\\p{${property}}`, "u");
  } catch {
    return undefined;
  }
  return properties(property);
}

/** The set of `\p{name}`. A block that is not in the table may well be one of Java's, so it is told apart. */
export function namedClass(name: string, unicode: boolean, ignoreCase: boolean): CharSet | "unknown block" | undefined {
  if (ignoreCase && /^(Is|gc=)?L[ult]$/.test(name)) return properties("LC");
  if (ignoreCase && /^(Is|java)?(Low|Upp|Titl)er?([cC]ase)?$/.test(name)) {
    return unicode || name.length > "Lower".length ? CASED : ASCII_LETTER;
  }
  const [, prefix = "", rest] = /^(In|Is|\w+=)?([^]*)$/.exec(name) ?? [];
  switch (prefix.toLowerCase()) {
    case "":
      return category(rest, unicode);
    case "is":
      return BINARY_PROPERTIES.get(rest.toUpperCase().replaceAll("_", "")) ?? category(rest, false) ?? script(rest);
    case "sc=":
    case "script=":
      return script(rest);
    case "gc=":
    case "general_category=":
      return category(rest, false);
    case "in":
    case "blk=":
    case "block=": {
      const block = BLOCKS.get(rest.toUpperCase().replace(/[\s_-]/g, ""));
      return block ? rangeSet([block]) : "unknown block";
    }
    default:
      return undefined;
  }
}
