/**
 * Debian's programs of the same kinds as SPEC CINT2000's. Each command runs under `sh`, in a folder
 * that inputs/prepare.sh has filled. `packages` are those it needs, its own first.
 * `before` is not captured. Those that are `traced` get a built-in trace as well.
 * Of a long run that repeats one loop, only
 * `oneWindowIn` so many is counted.
 *
 * An input is chosen by two things alone: the program must hold 100 MiB, and end soon enough to be
 * traced. Never change one to move a ratio or a penalty.
 */
export const programs = [
  {
    name: 'gzip',
    traced: true,
    packages: ['zlib1g', 'zlib1g-dev'],
    before: 'gcc -O2 -o gzip in-memory.c -lz',
    command: './gzip files.tar 1 3 6',
  },
  {
    name: 'bzip2',
    traced: true,
    packages: ['libbz2-1.0', 'libbz2-dev'],
    before: 'gcc -O2 -DBZIP2 -o bzip2 in-memory.c -lbz2',
    command: './bzip2 files.tar 9',
  },
  {
    name: 'gcc',
    traced: true,
    packages: ['gcc', 'libstb-dev'],
    command: 'gcc -O2 -g -S libraries.c -o -',
  },
  { name: 'perl', traced: true, packages: ['perl'], command: 'perl concordance.pl' },
  { name: 'gap', packages: ['gap-core'], command: 'gap -q -A -T groups.g' },
  {
    name: 'link-grammar',
    packages: ['link-grammar', 'link-grammar-dictionaries-en'],
    command: 'link-parser en -timeout=100000 -spell=0 <sentences.txt',
  },
  {
    name: 'gnuchess',
    packages: ['gnuchess'],
    before: 'mkfifo moves replies; ./opponent.sh >/dev/null 2>&1 &',
    command: '/usr/games/gnuchess --easy <moves >replies',
    oneWindowIn: 3,
  },
  { name: 'povray', packages: ['povray'], command: 'povray grove.pov +W480 +H360 +WT1 -D -F' },
  { name: 'glpk', traced: true, packages: ['glpk-utils'], command: 'glpsol --mincost network.min' },
  { name: 'sqlite', traced: true, packages: ['sqlite3'], command: 'sqlite3 :memory: <words.sql' },
  {
    name: 'iverilog',
    packages: ['iverilog'],
    before: 'iverilog -g2012 -o ring.vvp multipliers.v',
    command: 'vvp ring.vvp',
    oneWindowIn: 3,
  },
  { name: 'graywolf', packages: ['graywolf'], command: 'graywolf -n circuit', oneWindowIn: 9 },
];
