// Passes Monaco's questions about Flink SQL on to the kernel's language service.
import * as monaco from "monaco-editor/editor";
import type { CellFix, CompletionKind, Cursor, Diagnostic } from "../../engine/kernel/protocol";
import type { Span } from "../../engine/sql/span";
import { kernel } from "../kernel/connection";
import { takeCellFix } from "../why/cell-fix";
import { currentDocument } from "./diagnostics";

type Model = monaco.editor.ITextModel;

/** The cell behind each model, and the problems that are underlined in it. */
export const CELLS = new WeakMap<Model, { readonly id: string; problems: readonly Diagnostic[] }>();

export function rangeOf(model: Model, { start, end }: Span): monaco.Range {
  return monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}

function cursorAt(model: Model, position: monaco.Position): Cursor {
  return { cellId: CELLS.get(model)?.id ?? "", offset: model.getOffsetAt(position) };
}

/** Monaco shows hovers as Markdown, and names and comments are users' text. */
function literal(text: string): monaco.IMarkdownString {
  return { value: text.replace(/[!-/:-@[-`{-~]/g, "\\$&").replaceAll("\n", "  \n") };
}

function codeBlock(code: string): monaco.IMarkdownString {
  const fence = "`".repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return { value: `${fence}flink\n${code}\n${fence}` };
}

const { CompletionItemKind: Kind, CompletionItemInsertTextRule: Rule } = monaco.languages;

const KINDS: Record<CompletionKind, monaco.languages.CompletionItemKind> = {
  keyword: Kind.Keyword,
  table: Kind.Struct,
  view: Kind.Interface,
  column: Kind.Field,
  function: Kind.Function,
  type: Kind.TypeParameter,
  option: Kind.Property,
  value: Kind.Value,
  snippet: Kind.Snippet,
};

const completion: monaco.languages.CompletionItemProvider = {
  triggerCharacters: [".", "'", "{", "`"],
  async provideCompletionItems(model, position) {
    const { span, items } = await kernel().complete(currentDocument(), cursorAt(model, position));
    const range = rangeOf(model, span);
    const suggestions = items.map((item, index) => ({
      // A type fits beside each name. A signature would crowd the names out, so it shows only for the chosen one.
      label: item.kind === "function" ? item.label : { label: item.label, description: item.detail },
      detail: item.detail,
      kind: KINDS[item.kind],
      insertText: item.insert,
      insertTextRules: item.snippet ? Rule.InsertAsSnippet : undefined,
      // An opening quote that is part of the replaced text must not hide the item.
      filterText: /^['`]/.test(model.getValueInRange(range)) ? item.insert : item.label,
      documentation: item.documentation,
      sortText: String(index).padStart(5, "0"),
      range,
    }));
    return { suggestions };
  },
};

const hover: monaco.languages.HoverProvider = {
  async provideHover(model, position) {
    const found = await kernel().hover(currentDocument(), cursorAt(model, position));
    return found && { range: rangeOf(model, found.span), contents: [codeBlock(found.code), literal(found.text ?? "")] };
  },
};

const signature: monaco.languages.SignatureHelpProvider = {
  signatureHelpTriggerCharacters: ["(", ","],
  async provideSignatureHelp(model, position) {
    const help = await kernel().signature(currentDocument(), cursorAt(model, position));
    if (!help) return undefined;
    const signatures = help.signatures.map(({ label, text, parameters }) => ({
      label,
      documentation: text,
      parameters: parameters.map((parameter) => ({ label: parameter })),
    }));
    return { value: { ...help, signatures }, dispose: () => undefined };
  },
};

const FIX_OTHER_CELL = "weir.fixOtherCell";

const quickFixes: monaco.languages.CodeActionProvider = {
  provideCodeActions(model, asked) {
    const actions = (CELLS.get(model)?.problems ?? []).flatMap(
      ({ span, fix, cellFix }): monaco.languages.CodeAction[] => {
        const { startLineNumber, endLineNumber } = rangeOf(model, span);
        if (asked.endLineNumber < startLineNumber || asked.startLineNumber > endLineNumber) return [];
        if (cellFix) {
          const { title } = cellFix;
          return [{ title, kind: "quickfix", command: { id: FIX_OTHER_CELL, title, arguments: [cellFix] } }];
        }
        if (!fix) return [];
        const edits = fix.edits.map((edit) => ({
          resource: model.uri,
          versionId: model.getVersionId(),
          textEdit: { range: rangeOf(model, edit.span), text: edit.text },
        }));
        return [{ title: fix.title, kind: "quickfix", isPreferred: true, edit: { edits } }];
      },
    );
    return { actions, dispose: () => undefined };
  },
};

export function registerLanguageService(): void {
  monaco.languages.registerCompletionItemProvider("flink", completion);
  monaco.languages.registerHoverProvider("flink", hover);
  monaco.languages.registerSignatureHelpProvider("flink", signature);
  monaco.languages.registerCodeActionProvider("flink", quickFixes);
  monaco.editor.registerCommand(FIX_OTHER_CELL, (_, fix: CellFix) => takeCellFix(fix));
}
