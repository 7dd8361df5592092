import type { LogicalType, RowField } from "../../types/logical-type";
import { isNumeric } from "../../types/predicates";
import { typeText } from "../../types/text";
import { nullRow, type Row, type Value } from "../../types/value";
import { BadRecord, type DecodeRequest, quoted, setting } from "../format";
import type { TextParser } from "../text/scalars";
import { spelledParser, spellingAdvice, withoutUnit } from "../text/spelled";
import type { CsvRecord } from "./tokenizer";

type FieldReader = (text: string) => Value;

const OTHER_DELIMITERS: readonly (readonly [char: string, spelling: string])[] = [
  [";", ";"],
  ["\t", "\\t"],
  ["|", "|"],
  [",", ","],
];

/** Makes rows of the fields of CSV records, and explains the records that it cannot. */
export class CsvRows {
  /** For each wanted column, what turns a field's text into its value. */
  readonly readers: readonly FieldReader[];
  /** Set while the first record of a file is read, since a fault there is most often a header. */
  atTop = false;
  private readonly lenient: boolean;
  private readonly tidy: boolean;
  private readonly nullLiteral: string | undefined;
  private readonly needsEveryField: boolean;

  constructor(private readonly request: DecodeRequest) {
    const { options, fields, wanted } = request;
    this.lenient = options.boolean("ignore-parse-errors");
    this.tidy = options.boolean("weir.tidy");
    this.nullLiteral = options.optional("null-literal");
    this.readers = wanted.map((index) => this.fieldReader(fields[index as number]));
    // Flink counts the fields of a line only when it has no projection to apply.
    this.needsEveryField = !this.tidy && wanted.length === fields.length;
  }

  /** Undefined if the record is skipped. */
  row({ fields: texts, fault }: CsvRecord): Row | undefined {
    const expected = this.request.fields.length;
    const spare = this.tidy ? texts.length : expected + 1;
    const tooMany = texts.length > spare || texts.some((text, i) => i >= expected && text.trim() !== "");
    if (fault !== undefined || tooMany) {
      this.refuse(
        fault === undefined ? this.miscount(texts) : new BadRecord(fault, 'Write a quote inside quotes as "".'),
      );
      return undefined;
    }
    if (texts.length < expected && this.needsEveryField) this.refuse(this.miscount(texts));
    const row = nullRow(this.readers.length);
    for (const [i, index] of this.request.wanted.entries()) {
      const text = texts[index as number] as string | undefined;
      if (this.tidy) row[i] = this.readers[i](text?.trim() ?? "");
      else if (text !== undefined) row[i] = this.readers[i](text);
    }
    return row;
  }

  /** Throws, unless parse errors are ignored. */
  refuse(problem: BadRecord): null {
    if (!this.lenient) throw problem;
    this.request.skip(problem);
    return null;
  }

  private miscount(texts: readonly string[]): BadRecord {
    const { fields, options } = this.request;
    if (texts.length === 1 && texts[0].trim() === "") {
      const hint = `${setting(options, "allow-comments", "true")} skips blank lines.`;
      return new BadRecord(`The line is blank, and the table has ${fields.length} columns.`, hint);
    }
    const line = texts.join(options.text("field-delimiter"));
    const [, other] = OTHER_DELIMITERS.find(([char]) => line.split(char).length === fields.length) ?? [];
    const count = texts.length === 1 ? "1 field" : `${texts.length} fields`;
    return new BadRecord(
      `The line has ${count}, and the table has ${fields.length} ${fields.length === 1 ? "column" : "columns"}: ${quoted(line)}.`,
      other !== undefined && other !== options.text("field-delimiter")
        ? `It would be read with ${setting(options, "field-delimiter", other)}.`
        : this.atTop && texts.length === 1
          ? `If this is a title, pass over it with ${setting(options, "weir.skip-lines", "1")}.`
          : `${setting(options, "ignore-parse-errors", "true")} fills a short line with NULL and skips a long one.`,
    );
  }

  private fieldReader({ name, type }: RowField): FieldReader {
    if (type.kind !== "ARRAY" && type.kind !== "ROW") return this.scalarReader(name, type);
    const delimiter = this.request.options.text("array-element-delimiter");
    const split = (text: string): string[] => (text.includes(delimiter) || text.trim() ? text.split(delimiter) : []);
    if (type.kind !== "ROW") {
      const element = this.scalarReader(name, type.element);
      return (text) => split(text).map(element);
    }
    const parts = type.fields.map((field) => this.scalarReader(`${name}.${field.name}`, field.type));
    return (text) => {
      const texts = split(text);
      if (texts.length === 0) return null;
      if (texts.length !== parts.length) {
        this.refuse(new BadRecord(`The field ${name} is ${quoted(text)}, but its row has ${parts.length} parts.`));
      }
      return parts.map((read, i) => (i < texts.length ? read(texts[i]) : null));
    };
  }

  private scalarReader(name: string, type: LogicalType): FieldReader {
    const { options } = this.request;
    const parse = spelledParser(type, "csv", options) as TextParser;
    const isText = type.kind === "VARCHAR" || type.kind === "CHAR";
    const nulls = new Set(isText ? [] : options.list("weir.null-values"));
    if (this.nullLiteral !== undefined) nulls.add(this.nullLiteral);
    const units = isNumeric(type) ? options.list("weir.units") : [];
    return (text) => {
      const value =
        nulls.size > 0 && nulls.has(text) ? null : parse(units.length > 0 ? withoutUnit(text, units) : text);
      if (value !== undefined) return value;
      const found = text === "" ? "is empty" : `is ${quoted(text)}`;
      const message = `The field ${name} ${found}, which cannot be read as ${typeText({ ...type, nullable: true })}.`;
      return this.refuse(new BadRecord(message, this.advice(type, text)));
    };
  }

  private advice(type: LogicalType, text: string): string {
    const { options } = this.request;
    if (/^(|\\N|null|n\/?a|none|-)$/i.test(text)) return `${setting(options, "null-literal", text)} reads it as NULL.`;
    const spelling = spellingAdvice(type, text, options);
    if (spelling !== undefined) return spelling;
    return this.atTop
      ? `If this line is a header, Weir skips it with ${setting(options, "weir.header", "true")}. Flink has no such option: ` +
          `there, start the line with # and set ${setting(options, "allow-comments", "true")}.`
      : `${setting(options, "ignore-parse-errors", "true")} makes such fields NULL.`;
  }
}
