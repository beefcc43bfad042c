import * as E from 'fp-ts/lib/Either.js';
import * as YAML from 'yaml';
import { badInput, causeOf, type Failure } from '../failure.js';
import { findStrayText, type Flaw } from './stray-text.js';

const MAX_NESTING = 64;
const MAX_ALIASES = 1000;

export interface Parsed {
  readonly value: unknown;
  /** `file:line:column` of the deepest part of the path that is in the document. */
  readonly locate: (path: readonly string[]) => string;
}

/** Found token by token, since building the document recurses. */
function findDeepNesting(text: string): Flaw | undefined {
  const parser = new YAML.Parser();
  for (const token of new YAML.Lexer().lex(text)) {
    Array.from(parser.next(token));
    if (parser.stack.length > MAX_NESTING + 2) {
      return { offset: parser.offset, message: `nested more than ${MAX_NESTING} deep` };
    }
  }
  return undefined;
}

/** The library's own check for repeated keys takes quadratic time. */
function findBadKeyOrAlias(document: YAML.Document): Flaw | undefined {
  let flaw: Flaw | undefined;
  const anchors = new Set<string | undefined>();
  let aliases = 0;
  const note = (node: unknown, message: string): void => {
    flaw ??= { offset: (node as YAML.Node | null)?.range?.[0] ?? 0, message };
  };
  YAML.visit(document, {
    Node(_, node) {
      anchors.add(node.anchor);
      if (YAML.isAlias(node)) {
        if (++aliases > MAX_ALIASES) note(node, `more than ${MAX_ALIASES} aliases`);
        if (!anchors.has(node.source)) note(node, `no anchor &${node.source} comes before this`);
      }
      const keys = new Set<unknown>();
      for (const { key } of YAML.isMap(node) ? node.items : []) {
        if (!YAML.isScalar(key)) note(key, 'a key must be a plain name');
        else if (keys.has(key.value)) note(key, `"${key.source}" is given twice; remove one`);
        else keys.add(key.value);
      }
    },
  });
  return flaw;
}

function findSyntaxError({ errors, warnings }: YAML.Document): Flaw | undefined {
  const error = errors[0] ?? warnings[0];
  if (!error) return undefined;
  const message =
    error.code === 'MULTIPLE_DOCS' ? 'a second document starts here; keep one' : error.message;
  return { offset: error.pos[0], message };
}

function isPlainMapping(document: YAML.Document): boolean {
  let plain = YAML.isMap(document.contents);
  YAML.visit(document, {
    Scalar(_, { type, source = '' }) {
      plain &&= type !== 'PLAIN' || !/(^|\s)\/[/*]/.test(source);
    },
  });
  return plain;
}

function offsetOf(document: YAML.Document, path: readonly string[]): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const key of path) {
    if (YAML.isAlias(node)) node = node.resolve(document);
    const pair = YAML.isMap(node) ? node.items.find((it) => String(it.key) === key) : undefined;
    node = YAML.isSeq(node) ? node.items[Number(key)] : pair?.value;
    offset = ((pair?.key ?? node) as YAML.Node | undefined)?.range?.[0] ?? offset;
  }
  return offset;
}

/** Reads YAML, and so JSON too. */
export function parseYaml(file: string, text: string): E.Either<Failure, Parsed> {
  const at = (offset: number): string => {
    const lines = text.slice(0, offset).split('\n');
    return `${file}:${lines.length}:${lines.at(-1)!.length + 1}`;
  };
  const refuse = ({ offset, message }: Flaw) => E.left(badInput(`${at(offset)}: ${message}`));
  const tooDeep = findDeepNesting(text);
  if (tooDeep) return refuse(tooDeep);
  const document = YAML.parseDocument(text, {
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
  });
  const flaw = findSyntaxError(document) ?? findBadKeyOrAlias(document);
  // YAML takes stray text for a string, or for the start of a key, about as often as it objects.
  const stray = flaw || !isPlainMapping(document) ? findStrayText(text) : undefined;
  if (stray) return refuse(stray);
  if (flaw) return refuse(flaw);
  return E.tryCatch(
    () => ({
      value: document.toJS({ maxAliasCount: MAX_ALIASES + 1 }),
      locate: (path) => at(offsetOf(document, path)),
    }),
    (thrown) =>
      badInput(
        thrown instanceof ReferenceError
          ? `${file}: its aliases expand to more than ${MAX_ALIASES} copies`
          : `${file}: ${causeOf(thrown)}`,
      ),
  );
}
