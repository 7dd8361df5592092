import { emptyContext } from "../statements/test-support";
import { createLanguageService } from ".";
import type { Cursor, Document, LanguageService } from "./types";

export const DEFINITIONS = `
CREATE TABLE bids (item STRING COMMENT 'What is sold', price INT, \`user\` ROW<id INT, tags ARRAY<STRING>>, ts TIMESTAMP(3),
  WATERMARK FOR ts AS ts - INTERVAL '1' SECOND) WITH ('connector' = 'datagen');
CREATE VIEW items AS SELECT item, ARRAY[1] AS sizes FROM bids;
CREATE DATABASE archive;
CREATE TABLE archive.sold (day_sold DATE)`;

export function freshService(): LanguageService {
  const context = emptyContext();
  return createLanguageService(() => context);
}

export function documentOf(...cells: string[]): Document {
  return { cells: cells.map((text, i) => ({ id: String(i), text })) };
}

/** A cell after the definitions, with the cursor where ▮ is. */
export function cursorIn(marked: string): [Document, Cursor] {
  return [documentOf(DEFINITIONS, marked.replace("▮", "")), { cellId: "1", offset: marked.indexOf("▮") }];
}
