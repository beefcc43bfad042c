import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { PAGE_BYTES } from '../../step.js';

export interface MockPage {
  /** Every byte of it. */
  readonly byte: number;
  readonly frame?: number;
  readonly isShared?: boolean;
  /** The kernel's page of zeros. */
  readonly isKernels?: boolean;
  readonly isOfObject?: boolean;
}

export interface MockMapping {
  readonly firstPage: number;
  readonly pages: readonly MockPage[];
  readonly path?: string;
  readonly referenced?: number;
  readonly flags?: string;
}

const hex = (page: number): string => (page * PAGE_BYTES).toString(16);

function smapsEntry({
  firstPage,
  pages,
  path,
  referenced = 0,
  flags = 'rd wr',
}: MockMapping): string {
  const resident = pages.filter(({ isKernels }) => !isKernels).length;
  const source = path ? `08:01 ${path.length}    ${path}` : '00:00 0 ';
  return (
    `${hex(firstPage)}-${hex(firstPage + pages.length)} rw-p 00000000 ${source}\n` +
    `KernelPageSize: 4 kB\nRss: ${4 * resident} kB\n` +
    `Referenced: ${4 * referenced} kB\nVmFlags: ${flags} \n`
  );
}

/** A `/proc` and a `/sys` of plain files, laid out as Linux's documentation has them. */
export class MockSystem {
  private readonly root = mkdtempSync(join(tmpdir(), 'mxtlab-system-'));
  readonly proc = join(this.root, 'proc');
  readonly sys = join(this.root, 'sys');

  constructor(own: Partial<MockMapping> = {}) {
    onTestFinished(() => rmSync(this.root, { recursive: true }));
    this.memory('proc/self', [{ firstPage: 1, pages: [{ byte: 1, frame: 9 }], ...own }]);
  }

  write(path: string, content: string | Uint8Array): void {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.root, path), content);
  }

  read(path: string): Buffer {
    return readFileSync(join(this.root, path));
  }

  process(pid: number, mappings: readonly MockMapping[], cpuTicks = 0, childrenTicks = 0) {
    const fields = { 3: 'R', 4: pid - 1, 14: cpuTicks, 16: childrenTicks, 20: 1 } as Record<
      number,
      string | number
    >;
    const stat = Array.from({ length: 30 }, (_, at) => fields[at + 3] ?? 0);
    this.write(`proc/${pid}/stat`, `${pid} (a) b) ${stat.join(' ')}`);
    this.memory(`proc/${pid}/task/${pid}`, mappings);
    return { pid, identity: `${pid}@0` };
  }

  private memory(folder: string, mappings: readonly MockMapping[]): void {
    const end = Math.max(...mappings.map(({ firstPage, pages }) => firstPage + pages.length));
    const [memory, entries] = [Buffer.alloc(end * PAGE_BYTES), new BigUint64Array(end)];
    for (const { firstPage, pages } of mappings) {
      pages.forEach(({ byte, frame = 0, isShared, isOfObject }, at) => {
        memory.fill(byte, (firstPage + at) * PAGE_BYTES, (firstPage + at + 1) * PAGE_BYTES);
        const flags = 2n ** 63n + (isOfObject ? 2n ** 61n : 0n) + (isShared ? 0n : 2n ** 56n);
        entries[firstPage + at] = flags + BigInt(frame);
      });
    }
    const smaps = mappings.map(smapsEntry).join('');
    const files = {
      mem: memory,
      pagemap: new Uint8Array(entries.buffer),
      smaps,
      statm: '1 1',
      clear_refs: '',
    };
    for (const [name, content] of Object.entries(files)) this.write(`${folder}/${name}`, content);
  }
}
