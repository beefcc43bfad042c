import { type Function as FunctionNode, type Node, parse } from 'acorn';
import { simple } from 'acorn-walk';
import MagicString from 'magic-string';
import type { Literal } from './tracker.js';

/** What instrumented code calls its `Tracker`. */
export const TRACKER = '__mxtlabTracker';

export interface Instrumented {
  readonly code: string;
  readonly literals: readonly Literal[];
}

const lineOf = (node: Node): number => node.loc!.start.line;

/**
 * Makes a script tell a `Tracker` of each return, throw, turn of a loop and object literal. No line
 * moves and no value changes. Throws a `SyntaxError` with a `loc` if the script is invalid.
 */
export function instrument(script: string): Instrumented {
  const tree = parse(script, {
    ecmaVersion: 'latest',
    locations: true,
    allowAwaitOutsideFunction: true,
  });
  const text = new MagicString(script);
  const literals: Literal[] = [];
  // The walk visits a node after its children, so each wrapping goes outside theirs.
  const wrap = ({ start, end }: Node, before: string, after: string): void =>
    void text.prependRight(start, before).appendLeft(end, after);
  const exitWith = (value: Node, line: number) => wrap(value, `(${TRACKER}.exit(${line},(`, ')))');
  const loop = (node: Node & { body: Node }) =>
    wrap(node.body, `{${TRACKER}.turn(${lineOf(node)});`, '}');

  simple(tree, {
    ReturnStatement(node) {
      if (node.argument) exitWith(node.argument, lineOf(node));
      else wrap(node, `{${TRACKER}.exit(${lineOf(node)});`, '}');
    },
    ThrowStatement: (node) => exitWith(node.argument, lineOf(node)),
    Function(node: FunctionNode) {
      if (node.expression) exitWith(node.body, lineOf(node.body));
      else text.appendLeft(node.body.end - 1, `;${TRACKER}.exit(${lineOf(node)})`);
    },
    ObjectExpression(node) {
      const keys = node.properties.flatMap((property): [string, number][] => {
        if (property.type !== 'Property' || property.computed) return [];
        const { key } = property;
        const name = key.type === 'Identifier' ? key.name : key.type === 'Literal' && key.value;
        return [[String(name), lineOf(property)]];
      });
      const index = literals.push({ line: lineOf(node), keys: new Map(keys) }) - 1;
      wrap(node, `(${TRACKER}.literal(${index},`, '))');
    },
    WhileStatement: loop,
    DoWhileStatement: loop,
    ForStatement: loop,
    ForOfStatement: loop,
  });
  return { code: text.toString(), literals };
}
