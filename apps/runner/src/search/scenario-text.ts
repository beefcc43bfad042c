import { resolve } from 'node:path';
import { Document, isCollection, isMap, isPair, visit } from 'yaml';
import { mapPath, rebased } from '../scenario/paths.js';
import { printable } from '../terminal.js';

/** The scenario as YAML for the folder `to`. Its paths are now relative to `from`. */
export function scenarioText(
  scenario: object,
  comment: readonly string[],
  { from, to }: { from: string; to: string },
): string {
  const moved = (path: string): string => rebased(path, resolve(to), from);
  const document = new Document(scenario, { aliasDuplicateObjects: false });
  document.commentBefore = printable(comment.join('\n')).replace(/^/gm, ' ');
  visit(document, {
    Scalar(_, node, path) {
      const pair = path.at(-1);
      const key = isPair(pair) && pair.value === node ? String(pair.key) : '';
      const inProcess = path.some((step) => isPair(step) && String(step.key) === 'processes');
      if (key === 'plugin' || (key === 'name' && !inProcess)) {
        node.value = mapPath(String(node.value), moved);
      }
    },
    Collection(_, node) {
      const values = isMap(node) ? node.items.map(({ value }) => value) : node.items;
      node.flow = !values.some(isCollection);
    },
  });
  return document.toString({ lineWidth: 100 });
}
