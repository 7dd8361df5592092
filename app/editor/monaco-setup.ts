import * as monaco from "monaco-editor/editor";
import { startWorker } from "../kernel/target";
import { token, useTheme } from "../shell/theme";
import { LANGUAGES, TOKEN_KINDS, tokenizeLine, type LanguageId } from "./languages";

class LineState implements monaco.languages.IState {
  constructor(readonly open: string) {}

  clone(): LineState {
    return this;
  }

  equals(other: LineState): boolean {
    return other.open === this.open;
  }
}

function registerLanguage(id: LanguageId): void {
  monaco.languages.register({ id });
  monaco.languages.setTokensProvider(id, {
    getInitialState: () => new LineState(""),
    tokenize(line, state: LineState) {
      const { tokens, open } = tokenizeLine(id, line, state.open);
      return {
        tokens: tokens.map(({ kind, start }) => ({ startIndex: start, scopes: kind })),
        endState: new LineState(open),
      };
    },
  });
  const brackets: monaco.languages.CharacterPair[] = [
    ["(", ")"],
    ["[", "]"],
    ["{", "}"],
  ];
  monaco.languages.setLanguageConfiguration(id, {
    comments: { lineComment: LANGUAGES[id].lineComment, blockComment: ["/*", "*/"] },
    brackets,
    colorizedBracketPairs: [],
    autoClosingPairs: [...brackets, ["'", "'"], ["`", "`"]].map(([open, close]) => ({
      open,
      close,
      notIn: ["string", "comment"],
    })),
  });
}

const COLOURS = {
  "editor.background": "--surface",
  "editor.foreground": "--text",
  "editor.selectionBackground": "--selection",
  "editor.inactiveSelectionBackground": "--hover",
  "editor.placeholder.foreground": "--text-faint",
  "editorCursor.foreground": "--accent",
  "editorLineNumber.foreground": "--text-faint",
  "editorLineNumber.activeForeground": "--text-faint",
  "editorBracketMatch.background": "--accent-soft",
  "editorBracketMatch.border": "--border-strong",
  "editorError.foreground": "--danger",
  "editorWarning.foreground": "--warning",
  "editorWidget.background": "--surface-raised",
  "editorWidget.border": "--border",
  "editorSuggestWidget.selectedBackground": "--accent-soft",
  "editorSuggestWidget.selectedForeground": "--text",
  "editorSuggestWidget.selectedIconForeground": "--text",
  "editorSuggestWidget.highlightForeground": "--accent",
  "editorSuggestWidget.focusHighlightForeground": "--accent",
  "textLink.foreground": "--accent",
  focusBorder: "--accent",
};

function applyTheme(): void {
  monaco.editor.defineTheme("weir", {
    base: useTheme.getState() === "dark" ? "vs-dark" : "vs",
    inherit: false,
    rules: [
      { token: "", foreground: token("--text"), background: token("--surface") },
      ...TOKEN_KINDS.map((kind) => ({ token: kind, foreground: token(`--code-${kind}`) })),
    ],
    colors: Object.fromEntries(Object.entries(COLOURS).map(([key, name]) => [key, token(name)])),
  });
  monaco.editor.setTheme("weir");
}

export function setUpMonaco(): void {
  self.MonacoEnvironment = { getWorker: () => startWorker("editor") };
  for (const id of Object.keys(LANGUAGES) as LanguageId[]) registerLanguage(id);
  applyTheme();
  useTheme.subscribe(applyTheme);
  document.fonts.addEventListener("loadingdone", () => monaco.editor.remeasureFonts());
}
