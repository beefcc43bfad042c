import * as E from 'fp-ts/lib/Either.js';
import { transform } from 'sucrase';
import type { Fault } from '../experiment/job.js';
import { instrument, type Instrumented } from './instrument.js';

function syntaxFault(thrown: unknown): Fault {
  // Both parsers give the place in `loc`, and again at the end of the message.
  const { message, loc } = thrown as Error & { loc?: { line: number } };
  return { message: `Syntax error: ${message.replace(/ \(\d+:\d+\)$/, '')}`, line: loc?.line };
}

/** Turns a TypeScript module into a CommonJS script with the same lines. Types are not checked. */
export const compile = (text: string): E.Either<Fault, Instrumented> =>
  E.tryCatch(() => {
    const options = { disableESTransforms: true };
    return instrument(transform(text, { ...options, transforms: ['typescript', 'imports'] }).code);
  }, syntaxFault);
