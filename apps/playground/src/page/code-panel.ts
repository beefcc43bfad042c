import type { Fault } from '../experiment/job.js';
import type { Drafts, Source } from '../state/drafts.js';
import { Editor } from './editor.js';
import { byId, element } from './elements.js';

/** The editor, the list of what it can open, and the fault in its text. */
export class CodePanel {
  source: Source;
  private readonly list = byId<HTMLSelectElement>('source');
  private readonly editor = new Editor(byId('editor'), (text) => {
    this.source = this.drafts.edit(this.source, text);
    this.showList();
    this.onChange({ isTyping: true });
  });

  constructor(
    private readonly drafts: Drafts,
    opened: string,
    private readonly onChange: (how: { isTyping: boolean }) => void,
  ) {
    this.source = drafts.open(opened);
    this.editor.open(this.source.text);
    this.showList();
    this.list.onchange = () => this.open(drafts.open(this.list.value));
    byId('delete').onclick = () => {
      if (!confirm(`Delete “${this.source.label}”? This cannot be undone.`)) return;
      drafts.remove(this.source);
      this.open(drafts.open(''));
      this.list.focus();
    };
  }

  open(source: Source): void {
    this.source = source;
    this.editor.open(source.text);
    this.showList();
    this.onChange({ isTyping: false });
  }

  showFault(fault: Fault | undefined): void {
    const line = fault?.line;
    this.editor.mark(fault);
    byId('fault').hidden = !fault;
    byId('fault-message').textContent = fault?.message ?? '';
    Object.assign(byId('fault-line'), {
      hidden: line === undefined,
      textContent: `Go to line ${line}`,
      onclick: () => this.editor.goTo(line!),
    });
  }

  private showList(): void {
    const all = this.drafts.all();
    const group = (label: string, sources: Source[]) =>
      sources.length === 0
        ? []
        : [element('optgroup', { label }, ...sources.map((it) => new Option(it.label, it.name)))];
    this.list.replaceChildren(
      ...group(
        'Your drafts',
        all.filter(({ isDraft }) => isDraft),
      ),
      ...group(
        'Examples',
        all.filter(({ isDraft }) => !isDraft),
      ),
    );
    this.list.value = this.source.name;
    byId('delete').hidden = !this.source.isDraft;
  }
}
