// Fails if a link in the Markdown, or a page that the source names, leads nowhere. Runs from the root.
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { brokenLinks } from './broken-links.js';

const listed = execFileSync(
  'git',
  ['ls-files', '-z', '--cached', '--others', '--exclude-standard'],
  {
    encoding: 'utf8',
  },
);
// Git still lists a file whose deletion is not staged.
const files = [...new Set(listed.split('\0'))].filter((path) =>
  statSync(path, { throwIfNoEntry: false })?.isFile(),
);

const faults = brokenLinks(files, (path) => readFileSync(path, 'utf8'));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
