// The listing's editor, with errors marked as one types.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, linter, lintGutter } from "@codemirror/lint";
import { EditorState, type Text } from "@codemirror/state";
import { drawSelection, EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { type Finding, Severity } from "./core";
import { type Dialect, language } from "./language";

const CHECK_DELAY_MS = 300;

export interface EditorHost {
  check(text: string): Finding[];
  edited(text: string): void;
}

/** A finding's column counts characters, and the editor's positions UTF-16 units. */
function toDiagnostic(text: Text, finding: Finding): Diagnostic {
  const line = text.line(Math.min(Math.max(finding.line, 1), text.lines));
  const before = [...line.text].slice(0, Math.max(finding.column - 1, 0)).join("");
  const from = Math.max(Math.min(line.from + before.length, line.to - 1), line.from);
  const severity = finding.severity === Severity.Warning ? "warning" : "error";
  return { from, to: line.to, severity, message: finding.message };
}

export class Editor {
  private view: EditorView;

  constructor(parent: HTMLElement, private host: EditorHost) {
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  show(text: string, dialect: Dialect): void {
    const check = ({ state }: EditorView): Diagnostic[] =>
      this.host.check(state.doc.toString()).map((finding) => toDiagnostic(state.doc, finding));
    this.view.setState(EditorState.create({
      doc: text,
      extensions: [
        history(),
        drawSelection(),
        highlightSpecialChars(),
        keymap.of([{ key: "Mod-Enter", run: () => true }, ...defaultKeymap, ...historyKeymap]),
        language(dialect),
        linter(check, { delay: CHECK_DELAY_MS }),
        lintGutter(),
        EditorView.lineWrapping,
        EditorView.darkTheme.of(true),
        EditorView.contentAttributes.of({ "aria-label": "BASIC listing" }),
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        EditorView.updateListener.of((update) => update.docChanged && this.host.edited(this.text)),
      ],
    }));
  }
}
