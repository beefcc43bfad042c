/** A title's words, for the name of a file that any system accepts. */
export const fileStem = (title: string): string =>
  [...(title.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join('-')].slice(0, 80).join('');
