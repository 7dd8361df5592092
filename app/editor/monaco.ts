// The entry of the editor's chunk, which loads after the first result.
import "./monaco-features";
import * as monaco from "monaco-editor/editor";
import type { Diagnostic } from "../../engine/kernel/protocol";
import type { TextCell } from "../../engine/notebook";
import { CELL_KINDS } from "../notebook/kinds";
import { token } from "../shell/theme";
import { languageOf } from "./languages";
import { CELLS, rangeOf, registerLanguageService } from "./monaco-language";
import { setUpMonaco } from "./monaco-setup";

setUpMonaco();
registerLanguageService();

export interface CellEditor {
  /** Takes in a change made elsewhere, as a step that can be undone. */
  setText(text: string): void;
  setProblems(problems: readonly Diagnostic[]): void;
  focus(selectionStart: number, selectionEnd: number): void;
  dispose(): void;
}

/** Past this, a cell scrolls within itself: Monaco draws every line that fits. */
const TALLEST = 1600;

/** The sizes match editor.module.css, so that no text moves when Monaco takes over. */
const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  fontSize: 13,
  lineHeight: 20,
  padding: { top: 8, bottom: 8 },
  lineNumbersMinChars: 4,
  lineDecorationsWidth: 14,
  automaticLayout: true,
  editContext: false,
  fixedOverflowWidgets: true,
  folding: false,
  guides: { indentation: false },
  minimap: { enabled: false },
  overviewRulerLanes: 0,
  renderLineHighlight: "none",
  scrollBeyondLastLine: false,
  scrollbar: {
    alwaysConsumeMouseWheel: false,

    verticalScrollbarSize: 6,
    useShadows: false,
  },
  stickyScroll: { enabled: false },
  quickSuggestions: { other: "on", strings: "on", comments: "off" },
  acceptSuggestionOnEnter: "smart",
  wordBasedSuggestions: "off",
  wordWrap: "on",
  wrappingIndent: "indent",
  occurrencesHighlight: "off",
};

function markerOf(
  model: monaco.editor.ITextModel,
  { severity, message, hint, span }: Diagnostic,
): monaco.editor.IMarkerData {
  // An error at the very end, such as a missing word, goes under the last character before it.
  const last = model.getValue().trimEnd().length - 1;
  const start = Math.max(0, Math.min(span.start, last));
  return {
    ...rangeOf(model, { start, end: Math.max(span.end, start + 1) }),
    severity: severity === "error" ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
    message: hint ? `${message}\n${hint}` : message,
  };
}

export function createCellEditor(host: HTMLElement, cell: TextCell, onChange: (text: string) => void): CellEditor {
  const { label, placeholder } = CELL_KINDS[cell.kind];
  const model = monaco.editor.createModel(cell.text, languageOf(cell.kind));
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  model.updateOptions({ tabSize: 2, indentSize: 2 });
  // Monaco colours text when the page is idle, which a streaming page seldom is. This makes it do so now.
  monaco.editor.colorizeModelLine(model, model.getLineCount());
  const known = { id: cell.id, problems: [] as readonly Diagnostic[] };
  CELLS.set(model, known);

  const editor = monaco.editor.create(host, {
    ...OPTIONS,
    model,
    placeholder,
    ariaLabel: `${label} source`,
    fontFamily: token("--font-mono"),
  });
  const fit = (): void => {
    const height = Math.min(editor.getContentHeight(), TALLEST);
    host.style.height = `${height}px`;
    editor.layout({ width: host.clientWidth, height });
  };
  fit();
  editor.onDidContentSizeChange(fit);

  let takingIn = false;
  model.onDidChangeContent(() => takingIn || onChange(model.getValue()));

  return {
    setText(text) {
      if (text === model.getValue()) return;
      takingIn = true;
      model.pushStackElement();
      model.pushEditOperations(editor.getSelections(), [{ range: model.getFullModelRange(), text }], () => null);
      model.pushStackElement();
      takingIn = false;
    },
    setProblems(problems) {
      known.problems = problems;
      monaco.editor.setModelMarkers(
        model,
        "weir",
        problems.map((problem) => markerOf(model, problem)),
      );
    },
    focus(start, end) {
      editor.setSelection(rangeOf(model, { start, end }));
      editor.focus();
    },
    dispose() {
      editor.dispose();
      model.dispose();
    },
  };
}
