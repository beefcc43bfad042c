export const lengthOf = (text: string): number => [...text].length;

const IN_NUMBER = /^(\d[\d.]|\.\d)$/;

/** The last place within the line that is not inside a number, if there is one. */
function breakWithin(letters: readonly string[], width: number, after: number): number {
  for (let at = width; at > after + 1; at--) {
    if (!IN_NUMBER.test(letters[at - 1]! + letters[at]!)) return at;
  }
  return width;
}

/**
 * Breaks at spaces where it can, and inside a word only when the word is longer than a line.
 * Lines after the first start with `hang`, which must be shorter than the width.
 */
export function wrap(text: string, width: number, hang = ''): string[] {
  const lines: string[] = [];
  let rest = [...text];
  while (rest.length > width) {
    const space = rest.lastIndexOf(' ', width);
    const atSpace = space > hang.length;
    const end = atSpace ? space : breakWithin(rest, width, hang.length);
    lines.push(rest.slice(0, end).join(''));
    rest = [...hang, ...rest.slice(atSpace ? end + 1 : end)];
  }
  return [...lines, rest.join('')];
}
