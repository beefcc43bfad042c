/** A fault in a text, and where it starts. */
export interface Flaw {
  readonly offset: number;
  readonly message: string;
}

const causes: readonly (readonly [RegExp, string])[] = [
  [/^ {0,3}(```|~~~)/m, 'this is a Markdown fence; keep only the lines between the fences'],
  [
    /(?<=^|[\s{[,])(\/\/(\s|\w+\s)|\/\*[\s*])|^[ \t]*(\/\/|\/\*|<!--|;|-- )/m,
    'neither YAML nor JSON has comments of this kind; start it with "#", or remove it',
  ],
  [
    /^[^{["'-][^\n]*\n\s*\{\s*"/,
    'this line stands before the JSON; start it with "#", or remove it',
  ],
];

/** Blanks strings and comments, which may hold anything. */
const bare = (text: string): string =>
  text.replace(/"[^"\n]*"|(?<!\S)#.*/g, (it) =>
    it.startsWith('#') ? ' '.repeat(it.length) : `"${' '.repeat(it.length - 2)}"`,
  );

/** What came along when a scenario was copied, and keeps it from being read. */
export function findStrayText(text: string): Flaw | undefined {
  const searched = bare(text).trimStart();
  for (const [pattern, message] of causes) {
    const offset = searched.search(pattern);
    if (offset >= 0) return { offset: text.length - searched.length + offset, message };
  }
  return undefined;
}
