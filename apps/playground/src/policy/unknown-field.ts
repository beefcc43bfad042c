import { testDaemonView, testView } from '@mxtlab/simulator';
import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import type { Fault } from '../experiment/job.js';

/**
 * Types are not checked, so `view.utilisation > 0.9` is just false, and the machine dies with no
 * hint of why. This goes by the customary name `view`, so what it finds is only a warning.
 */
export function unknownField(script: string): Fault | undefined {
  const views = [testView(), testDaemonView()];
  const tree = parse(script, {
    ecmaVersion: 'latest',
    locations: true,
    allowAwaitOutsideFunction: true,
  });
  let found: Fault | undefined;
  simple(tree, {
    MemberExpression({ object, property, computed }) {
      if (object.type !== 'Identifier' || object.name !== 'view') return;
      if (computed || property.type !== 'Identifier') return;
      if (views.some((view) => property.name in view)) return;
      found ??= {
        message: `A strategy’s view has no field "${property.name}", so it reads as undefined. The fields are ${Object.keys(views[0]!).join(', ')}.`,
        line: property.loc!.start.line,
      };
    },
  });
  return found;
}
