import { fileStem } from '../text/file-name.js';

/** Handles clicks on the buttons of one action, including those drawn later. */
export function onAction(within: Node, action: string, handle: (button: Element) => void): void {
  within.addEventListener('click', ({ target }) => {
    const button = (target as Element).closest(`[data-action="${action}"]`);
    if (button) handle(button);
  });
}

export function save(title: string, extension: string, type: string, text: string): void {
  const link = document.createElement('a');
  link.download = `${fileStem(title)}.${extension}`;
  link.href = URL.createObjectURL(new Blob([text], { type: `${type};charset=utf-8` }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
