// What everyday text looks like in each code page. A data file may have only a few names beyond ASCII, too few for
// the letter statistics by which encodings are usually told, so these go by which characters stand together.
import { latin1Text } from "../../formats/bytes";

export interface CodePage {
  readonly name: string;
  readonly script: string;
  /** Whether it is taken over a rarer one that explains the bytes no better. */
  readonly common?: boolean;
  /** From 0 to 1. `text` is `bytes`, decoded. */
  score(text: string, bytes: Uint8Array): number;
}

/** The share of the characters beyond ASCII that `usual`, a global pattern, matches. */
export function share(text: string, usual: RegExp): number {
  const beyondAscii = text.replace(/[\0-\x7f]/g, "");
  return beyondAscii === "" ? 0 : (text.match(usual) ?? []).join("").length / beyondAscii.length;
}

/** Runs of ASCII letters and of characters beyond ASCII, other than the usual punctuation, that have some of the latter. */
function foreignWords(text: string): string[] {
  const words = text.split(/(?:[^a-zA-Z\x80-\uffff]|[\xa0–—‘’“”„…•«»])+/);
  return [...new Set(words.filter((word) => /[^\0-\x7f]/.test(word)))];
}

function shareOfWords(text: string, isUsual: (word: string) => boolean): number {
  const words = foreignWords(text);
  return words.length === 0 ? 1 : words.filter(isUsual).length / words.length;
}

/** A sign by itself or at the edge of a word, as in 5 €, °C, m² or Acme®. */
const SIGN = /^([€£¥¢§©®°±µ×÷½¼¾·²³]|[°µ][a-zA-Z]{1,2}|[¿¡][A-Z][a-z]*|[a-z]{1,2}[²³]|[nN][ºª°]|[ºª]|[a-zA-Z]+[®™©])$/;
const USUAL_CASE = /^(\p{Lu}*|(\p{Lu}?\p{Ll}+)+|\p{Lu}+ß\p{Lu}*)$/u;

/** Each word must take its accented letters from one language's, and have plain ones too unless it is short. */
function latin(
  alphabets: readonly string[],
  isSpelled: (word: string) => boolean = () => true,
): (text: string) => number {
  const patterns = alphabets.map((letters) => new RegExp(`^[a-z${letters}]+$`, "iu"));
  const isWord = (word: string): boolean =>
    USUAL_CASE.test(word) && (word.length === 1 || /[a-z]/i.test(word)) && patterns.some((one) => one.test(word));
  return (text) => shareOfWords(text, (word) => SIGN.test(word) || (isWord(word) && isSpelled(word)));
}

/** Each word must be wholly of an alphabet, and be `spelled` as its words are: with a vowel, say. */
function alphabet(word: RegExp, spelled: RegExp): (text: string) => number {
  return (text) => shareOfWords(text, (one) => SIGN.test(one) || (word.test(one) && spelled.test(one)));
}

/** The characters beyond ASCII, in a code page that has two bytes for each. */
function pairsOf(bytes: Uint8Array): string[] {
  return latin1Text(bytes).match(/[\x80-\xff][^]/g) ?? [];
}

function shareOfPairs(bytes: Uint8Array, usual: RegExp): number {
  const pairs = pairsOf(bytes);
  return pairs.filter((pair) => usual.test(pair)).length / Math.max(pairs.length, 1);
}

/** The syllables that most Korean words and names are made of: about a fifth of those that the code page has. */
const USUAL_HANGUL = new RegExp(
  "[가각간갈감갑값강같개객거건걸검것게겠격견결겸경계고곡곤골곳공과곽관광교구국군굴궁권귀규균그극근글금급기긴길김까께꽃끝" +
    "나낙난날남납낮내냉너넘네녀년념녕노녹논농높누눈뉴느는늘능니님다단달담답당대더덕던데도독돈돌동되된될두드득든들등디따때또" +
    "라락란람랑래략량러런럼럽레력련렬령례로록론롱료루류륙률르른를름릉리린림립마막만많말망맞매맥머먹메며면명모목못몽무문물미민밀및" +
    "바박반받발밤밥방배백버번벌범법베변별병보복본봉부북분불브블비빈빌빠사삭산살삼상새색생서석선설섬성세센셔소속손솔송쇄쇼수숙순술숭쉬슈스슬습승시식신실심십쓰씨" +
    "아악안않알암압앙앞애액야약양어억언얼엄업없었에엔여역연열염였영예오옥온올와완왔왕외요욕용우욱운울움웅워원월위유육윤율융으은을음읍응의이익인일읽임입있" +
    "자작잔잘잠잡장재쟁저적전절점접정제져조족존종좋좌주죽준줄중즈즉증지직진질집징짜쪽차착찬찰참창찾채책처천철첫청체초촌총최추축춘출충취측층치친칠침" +
    "카캐커컴케코콜콩크큰클키타탁탄탈탕태택터테텔토통퇴투트특티팀파판팔패퍼페편평폐포폭폰표푸품풍프플피필" +
    "하학한할함합항해했행향허헌험혁현혈협형혜호혹혼홍화확환활황회획효후훈휴흥희히힘]",
  "g",
);

/** Of Chinese read as Korean, about one character in eight is a usual syllable. Several in a row are no chance. */
function isSurelyKorean(bytes: Uint8Array): boolean {
  const text = new TextDecoder("euc-kr").decode(bytes);
  return share(text, USUAL_HANGUL) >= 0.8 && new Set(text.match(USUAL_HANGUL)).size >= 4;
}

/** Ideographs and kana come in runs, apart from Latin letters. */
const IDEOGRAPH_RUN = /(?<![a-z])[、-ー一-鿿]{2,}(?![a-z])/gi;

function shiftJis(text: string, bytes: Uint8Array): number {
  // Kana and common kanji have first bytes up to 0x98.
  return Math.min(share(text, IDEOGRAPH_RUN), shareOfPairs(bytes, /[\x81-\x83\x88-\x98][^]/));
}

/** Common characters and punctuation have first bytes up to 0xD7. */
function gbk(_: string, bytes: Uint8Array): number {
  // They are in the order of their sound. One in five starts with x, y or z, where Japanese has only rare kanji.
  const distinct = [...new Set(pairsOf(bytes))];
  const lacksEnd = distinct.length >= 30 && distinct.filter((pair) => pair >= "\xd0").length < distinct.length / 20;
  return lacksEnd || isSurelyKorean(bytes) ? 0 : shareOfPairs(bytes, /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/);
}

/** Common characters have first bytes up to 0xC6. Two in five end with an ASCII byte, as none does in GBK's core or in EUC. */
function big5(text: string, bytes: Uint8Array): number {
  if (!pairsOf(bytes).some((pair) => pair[1] < "\x80")) return 0;
  return Math.min(share(text, IDEOGRAPH_RUN), shareOfPairs(bytes, /[\xa1\xa4-\xc6][^]/));
}

/** Letters where no Western language has them, but where those of other code pages with the same byte fall. */
const MISPLACED = /ã(?![oe]|s?$)|õ(?!e)|ç(?![aáâãoóõuû]|$)|[ìòù].|^è.|^[^àáéèóåøö]$/i;
const WESTERN = ["àâæçéèêëîïôœùûü", "äöüßé", "áéíóúñü", "áàâãçéêíóôõú", "àèéìòóù", "åæøé", "åäöéšž"];
const western = latin(WESTERN, (word) => !MISPLACED.test(word));
const CYRILLIC = /^([А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+)$/;

const CENTRAL = ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľĺňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüß"];

export const CODE_PAGES: readonly CodePage[] = [
  { name: "windows-1252", script: "Western European", common: true, score: western },
  { name: "gbk", script: "Simplified Chinese", common: true, score: gbk },
  { name: "euc-kr", script: "Korean", common: true, score: (text) => Math.min(1, share(text, USUAL_HANGUL) / 0.7) },
  { name: "shift_jis", script: "Japanese", common: true, score: shiftJis },
  { name: "euc-jp", script: "Japanese", score: (text) => Math.min(1, 3 * share(text, /[ぁ-ー]/g)) },
  { name: "big5", script: "Traditional Chinese", score: big5 },
  { name: "windows-1251", script: "Cyrillic", score: alphabet(CYRILLIC, /[аеёиоуыэюяіїє]|^.$/i) },
  { name: "windows-1250", script: "Central European", score: latin(CENTRAL) },
  { name: "windows-1254", script: "Turkish", score: latin(["çğıİöşüâî"]) },
  { name: "windows-1257", script: "Baltic", score: latin(["ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"]) },
  { name: "windows-1253", script: "Greek", score: alphabet(/^[Ά-Ω]?[ά-ώ]+$/, /[Ά-Ώάέήίόύώ]|^.{1,3}$/) },
  // Five letters have a form of their own at the end of a word.
  { name: "windows-1255", script: "Hebrew", score: alphabet(/^[א-ת]+$/, /^[^ךםןףץ]*[^כמנפצ]$/) },
  { name: "macintosh", script: "Western European, on an old Mac", score: western },
  // These are only offered.
  { name: "koi8-r", script: "Cyrillic", score: () => 0 },
  { name: "windows-1256", script: "Arabic", score: () => 0 },
  { name: "windows-874", script: "Thai", score: () => 0 },
];
