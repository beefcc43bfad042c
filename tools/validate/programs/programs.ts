/** A real program, with its work in `work/`. Each holds about 64 MiB. */
export interface Program {
  /** As the command line names it. */
  readonly name: string;
  /** Of its files in `recorded/`. */
  readonly stem: string;
  readonly command: readonly string[];
  /** What the guest needs of the host, beside the libraries that these load. */
  readonly files: readonly string[];
  /** A shell command that builds what it needs, in a copy of `work/`. */
  readonly build?: string;
  /** It was chosen beforehand, and was not replayed until the method was settled. */
  readonly isHeldOut?: boolean;
}

const program = (stem: string, command: string[], more: Partial<Program> = {}): Program => ({
  name: `programs/${stem}`,
  stem,
  command,
  ...more,
  files: ['/bin/sh', ...[command[0]!].filter((it) => it.startsWith('/')), ...(more.files ?? [])],
});

const compile = (stem: string): string => `gcc -O2 -Wall -Werror ${stem}.c -o ${stem} -lm`;
const inC = (stem: string): Program => program(stem, [`./${stem}`], { build: compile(stem) });

export const programs: readonly Program[] = [
  program('redis', ['/bin/sh', 'redis.sh'], {
    files: ['/usr/bin/redis-check-rdb', '/bin/mktemp', '/bin/ln', '/bin/rm'],
    build: compile('skewed-load'),
  }),
  program('sqlite', ['/usr/bin/sqlite3', ':memory:', '.read orders.sql']),
  program('python', ['/usr/bin/python3', '-I', '-S', 'search.py'], {
    files: ['/usr/lib/python3.11'],
  }),
  inC('tree'),
  inC('pagerank'),
  inC('logins'),
  program('perl', ['/usr/bin/perl', 'stock.pl'], {
    files: ['/usr/lib/x86_64-linux-gnu/perl-base/strict.pm'],
    isHeldOut: true,
  }),
  program('sort', ['/bin/sh', 'sort.sh'], { files: ['/bin/mawk', '/bin/sort'], isHeldOut: true }),
  program('mapped-db', ['/usr/bin/sqlite3', '-readonly', 'parcels.db', '.read tracking.sql'], {
    build: 'sqlite3 parcels.db < parcels.sql',
    isHeldOut: true,
  }),
];
