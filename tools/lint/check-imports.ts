// Fails if an import runs upward. It is part of `npm run lint`, and runs from the root.
import { floors } from './floors.js';
import { readImports } from './read-imports.js';
import { upwardImports } from './upward-imports.js';

const faults = upwardImports(readImports('.', ['apps', 'packages', 'tools']), floors);
for (const fault of faults) console.error(`${fault}\n`);
process.exitCode = faults.length > 0 ? 1 : 0;
