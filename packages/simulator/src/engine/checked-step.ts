import { LOAD, type LinePool, type Program, type Step } from '@mxtlab/workloads';
import { expectFlag, expectNumber, expectWhole, reject } from './expect.js';

/** 512 GiB, so that a line's number fits 31 bits at the smallest line size. */
const MOST_PAGES = 2 ** 27;
const FINITE = Number.MAX_VALUE;

function allWithin(values: Int32Array, count: number, least: number, most: number): boolean {
  for (let index = 0; index < count; index++) {
    if (values[index]! < least || values[index]! > most) return false;
  }
  return true;
}

/** Checks what a workload asks for, so that a mistake in it cannot pass for a result. */
export class StepChecker {
  private readonly knownContent = new WeakSet<Int32Array>();
  /** For each file, whether it is mapped. */
  private readonly files = new Map<string, boolean>();

  constructor(
    private readonly pool: LinePool,
    private readonly linesPerPage: number,
  ) {}

  program(program: Program): void {
    if (typeof program?.name !== 'string') reject("a program's name", program?.name, 'text');
    if (!program.steps?.[Symbol.iterator]) reject('steps', program.steps, 'an array or generator');
    if (program.preloaded) this.content(program.preloaded);
  }

  content(content: Int32Array): void {
    if (this.knownContent.has(content)) return;
    if (!(content instanceof Int32Array) || content.length === 0) {
      reject('content', content, 'ids from the pool, such as pool.mix(0.3)');
    }
    for (const id of content) expectWhole('a content id', id, this.pool.count - 1);
    this.knownContent.add(content);
  }

  step(step: Step): void {
    switch (step?.kind) {
      case 'write':
      case 'read':
        if (step.kind === 'write') this.content(step.content);
        else expectFlag('lock', step.lock);
        if (step.bytesPerSecond !== undefined) {
          expectNumber('bytesPerSecond', step.bytesPerSecond, 1, Infinity);
        }
        this.region(step);
        return this.range(step);
      case 'free':
        expectFlag('lazily', step.lazily);
        return this.range(step);
      case 'access':
        if (step.weight !== undefined) expectNumber('weight', step.weight, 1, FINITE);
        this.region(step);
        return this.references(step);
      case 'compute':
      case 'sleep':
        return expectNumber('seconds', step.seconds, 0, FINITE);
      case 'run':
        return this.program(step.program);
      case 'mark':
        if (typeof step.label !== 'string') reject('label', step.label, 'text');
        return;
      default:
        reject(
          "a step's kind",
          (step as { kind?: unknown } | undefined)?.kind,
          'write, read, access, free, compute, sleep, run or mark',
        );
    }
  }

  private range({ page, pages }: { page: number; pages: number }): void {
    expectWhole('page', page, MOST_PAGES - 1);
    expectWhole('pages', pages, MOST_PAGES - 1 - page);
  }

  private region({ region }: Extract<Step, { region?: unknown }>): void {
    if (region?.kind !== 'file') return;
    expectWhole("a file's pages", region.pages, MOST_PAGES - 1);
    this.content(region.content);
    expectFlag('mapped', region.mapped);
    const { name, mapped = false, readAheadPages = 0 } = region;
    if (mapped) expectWhole('readAheadPages', readAheadPages, MOST_PAGES - 1);
    const before = this.files.get(name);
    if (before === undefined) this.files.set(name, mapped);
    else if (before !== mapped)
      reject('mapped', mapped, `${before}, as the file ${name} had before`);
  }

  private references(step: Extract<Step, { kind: 'access' }>): void {
    const { count, lines, contents, computeSeconds } = step;
    if (!(lines instanceof Int32Array)) reject('lines', lines, 'an Int32Array');
    if (!(contents instanceof Int32Array)) reject('contents', contents, 'an Int32Array');
    expectWhole('count', count, Math.min(lines.length, contents.length));
    const lastLine = (MOST_PAGES * this.linesPerPage - 1) | 0;
    const lastId = this.pool.count - 1;
    const isSound =
      allWithin(lines, count, 0, lastLine) && allWithin(contents, count, LOAD, lastId);
    for (let index = 0; !isSound && index < count; index++) {
      expectWhole('a line', lines[index], lastLine);
      if (contents[index] !== LOAD) expectWhole('a content id', contents[index], lastId);
    }
    if (!(computeSeconds instanceof Float32Array)) {
      return expectNumber('computeSeconds', computeSeconds, 0, FINITE);
    }
    for (let index = 0; index < count; index++) {
      const seconds = computeSeconds[index]!;
      if (!(seconds >= 0 && seconds <= FINITE)) expectNumber('computeSeconds', seconds, 0, FINITE);
    }
  }
}
