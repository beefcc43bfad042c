const LONGEST = 80;

/** A title's words, for the name of a file that any system accepts. A long one loses its middle. */
export function fileStem(title: string): string {
  const letters = [...(title.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join('-')];
  if (letters.length > LONGEST) letters.splice(LONGEST / 2, letters.length - LONGEST + 1, '_');
  return letters.join('');
}
