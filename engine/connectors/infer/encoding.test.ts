import { expect, test } from "vitest";
import { sourceOf } from "../../formats/sources";
import { inferTable, UnclearEncoding } from ".";

const fileOf = (hex: string) => Buffer.concat([Buffer.from("id,city\n1,"), Buffer.from(hex, "hex"), Buffer.from("\n")]);

test.each([
  ["euc-kr", "서울 부산 대구 인천", "bcadbfef20bacebbea20b4ebb1b820c0cec3b5"],
  ["euc-kr", "똠방각하 서울 부산 대구", "8c63b9e6b0a2c7cf20bcadbfef20bacebbea20b4ebb1b8"],
  ["windows-1250", "Târnăveni Brăila", "54e2726ee376656e69204272e3696c61"],
  ["shift_jis", "河合 堀町", "89cd8d8720967892ac"],
  ["windows-1252", "O’Brien “5 €”", "4f92427269656e209335208094"],
  ["gbk", "北京 上海 广州 深圳", "b1b1bea920c9cfbaa320b9e3d6dd20c9eedbda"],
  ["big5", "台北 高雄 台中 新竹", "a578a55f20b0aab6af20a578a4a420b773a6cb"],
  ["shift_jis", "東京 さいたま つくば", "938c8b9e2082b382a282bd82dc2082c282ad82ce"],
  ["windows-1250", "Łódź Kraków Gdańsk", "a3f3649f204b72616bf37720476461f1736b"],
  ["windows-1254", "İstanbul Muğla Şanlıurfa", "dd7374616e62756c204d75f06c6120de616e6cfd75726661"],
  ["windows-1251", "Москва Казань", "cceef1eae2e020cae0e7e0edfc"],
  ["windows-1253", "Αθήνα Πάτρα", "c1e8deede120d0dcf4f1e1"],
  ["macintosh", "Köln Málaga Zürich", "4b9a6c6e204d876c616761205a9f72696368"],
])("%s is told from %s", async (encoding, text, hex) => {
  const { ddl, notes } = await inferTable("t.csv", fileOf(hex));
  expect(ddl).toContain(`'weir.csv.encoding' = '${encoding}'`);
  expect(notes[0]).toContain(text.slice(0, 8));
});

test("bytes that are everyday text in two encodings are refused with both readings, until one is named", async () => {
  const seoul = fileOf("bcadbfef");
  const error = await inferTable("t.csv", seoul).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UnclearEncoding);
  expect(error.message).toContain('it has "辑匡" in gbk, or "서울" in euc-kr');
  expect((await inferTable("t.csv", seoul, "CP949")).ddl).toContain("'weir.csv.encoding' = 'euc-kr'");
  await expect(inferTable("t.csv", seoul, "klingon")).rejects.toThrow('no encoding "klingon"');
});

test("a large file is read in parts, and its last line decides the encoding", async () => {
  const file = sourceOf(Buffer.from(`${"1,Bonn\n".repeat(1_000_000)}2,Köln\n`, "latin1"));
  let longest = 0;
  const read = (offset: number, length: number) => ((longest = Math.max(longest, length)), file.read(offset, length));
  expect((await inferTable("t.csv", { size: file.size, read })).ddl).toContain("windows-1252");
  expect(longest).toBeLessThan(file.size / 3);
});
