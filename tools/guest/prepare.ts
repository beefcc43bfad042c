import { run } from '../run-program.js';
import { bin } from './user.js';

/** Builds the image once, before the tests ask for it all at once. */
export const setup = (): void => console.log(run(process.execPath, [bin, 'guest'], '.'));
