import type { Page, PageScanner } from '@mxtlab/vmm';

/** A page that can be evicted. Its number is its place in the list. */
export interface TestPage {
  /** The id of the process that has it, or `file` or `shared`. Default: 1, `testView`'s process. */
  readonly owner?: number | 'file' | 'shared';
  readonly referenced?: boolean;
  readonly dirty?: boolean;
  /** Default: 2048. */
  readonly storedBytes?: number;
}

/** Scans these pages in order, and goes round again as the kernel's scans do. It has no `lists`. */
export function testScanner(pages: readonly TestPage[]): PageScanner {
  type Owner = NonNullable<TestPage['owner']>;
  const referenced = new Set([...pages.keys()].filter((page) => pages[page]!.referenced));
  const hands = new Map<Owner, number>();
  const pagesOf = (owner: Owner) =>
    [...pages.keys()].filter((at) => (pages[at]!.owner ?? 1) === owner);

  function inTurn(owner: Owner): Page | undefined {
    const hand = hands.get(owner) ?? 0;
    const page = pagesOf(owner)[hand];
    hands.set(owner, page === undefined ? 0 : hand + 1);
    return page;
  }
  const next = (owner: Owner) => inTurn(owner) ?? inTurn(owner);

  return {
    nextFilePage: () => next('file'),
    nextSharedPage: () => next('shared'),
    nextProcessPage: ({ id }) => next(id),
    nextPageInTurn: ({ id }) => inTurn(id),
    pageAt: ({ id }, pageNumber) => pagesOf(id)[pageNumber],
    wasReferenced: (page) => referenced.delete(page),
    isDirty: (page) => pages[page]?.dirty ?? false,
    storedBytes: (page) => pages[page]?.storedBytes ?? 2048,
  };
}
