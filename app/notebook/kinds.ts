import { Braces, Code, Database, FileText, Type, type LucideIcon } from "lucide-react";
import type { CellKind } from "../../engine/notebook";

export const CELL_KINDS: Readonly<Record<CellKind, { label: string; icon: LucideIcon; placeholder: string }>> = {
  sql: { label: "SQL", icon: Code, placeholder: "SELECT …" },
  markdown: { label: "Markdown", icon: Type, placeholder: "Write in Markdown…" },
  file: { label: "Data file", icon: FileText, placeholder: "Type or paste the file's lines…" },
  javascript: { label: "JavaScript", icon: Braces, placeholder: "export const name = { args, returns, evaluate };" },
  postgres: {
    label: "Postgres",
    icon: Database,
    placeholder: "CREATE TABLE customers (id int PRIMARY KEY, name text);",
  },
};

export const KIND_ORDER = Object.keys(CELL_KINDS) as readonly CellKind[];
