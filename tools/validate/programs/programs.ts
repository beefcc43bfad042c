/** A real program, with its work in `work/`. Each holds about 64 MiB. */
export interface Program {
  /** As the command line names it. */
  readonly name: string;
  /** Of its files in `recorded/`. */
  readonly stem: string;
  readonly command: readonly string[];
  /** What the guest needs of the host, beside the libraries that these load. */
  readonly files: readonly string[];
}

const program = (stem: string, command: string[], ...files: string[]): Program => ({
  name: `programs/${stem}`,
  stem,
  command,
  files: ['/bin/sh', command[0]!, ...files],
});

export const programs: readonly Program[] = [
  program(
    'redis',
    ['/bin/sh', 'redis.sh'],
    '/usr/bin/redis-check-rdb',
    '/bin/mktemp',
    '/bin/ln',
    '/bin/rm',
  ),
  program('sqlite', ['/usr/bin/sqlite3', ':memory:', '.read orders.sql']),
  program('python', ['/usr/bin/python3', '-I', '-S', 'search.py'], '/usr/lib/python3.11'),
];
