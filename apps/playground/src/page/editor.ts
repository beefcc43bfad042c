import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  syntaxHighlighting,
} from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Fault } from '../experiment/job.js';

/** Each has a contrast of at least 4.5 on white. */
const colours = HighlightStyle.define([
  { tag: tags.keyword, color: '#8a2b8f' },
  { tag: [tags.string, tags.regexp], color: '#0a6b45' },
  { tag: [tags.number, tags.bool, tags.null], color: '#a8430a' },
  { tag: tags.comment, color: '#5b6573' },
  { tag: [tags.function(tags.variableName), tags.typeName], color: '#005a8f' },
]);

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    this.extensions = [
      lineNumbers(),
      lintGutter(),
      history(),
      indentOnInput(),
      bracketMatching(),
      javascript({ typescript: true }),
      syntaxHighlighting(colours),
      // Tab is left unbound, so that it moves the focus on.
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({
        'aria-label': 'Your policy, in TypeScript',
        'aria-describedby': 'editor-help',
        tabindex: '0',
      }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) onEdit(state.doc.toString());
      }),
    ];
    this.view = new EditorView({ parent });
  }

  /** With a history of its own, so that undoing never brings one text into another. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  mark(fault: Fault | undefined): void {
    const diagnostics: Diagnostic[] = [];
    if (fault?.line !== undefined) {
      diagnostics.push({ ...this.spanOf(fault.line), severity: 'error', message: fault.message });
    }
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(line: number): void {
    this.view.dispatch({ selection: { anchor: this.spanOf(line).from }, scrollIntoView: true });
    this.view.focus();
  }

  private spanOf(line: number): { from: number; to: number } {
    const { doc } = this.view.state;
    const { from, to, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return { from: from + Math.max(0, text.search(/\S/)), to };
  }
}
