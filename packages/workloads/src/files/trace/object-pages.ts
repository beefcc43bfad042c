import { PAGE_BYTES } from '../../step.js';
import type { TraceBuilder } from './trace-builder.js';

/** Gives each object a page of its own. A request refers to the page's first line. */
export function objectPages(trace: TraceBuilder): (id: string | number, store: boolean) => void {
  const pages = new Map<string | number, number>();
  return (id, store) => {
    let page = pages.get(id);
    if (page === undefined) pages.set(id, (page = pages.size));
    const address = page * PAGE_BYTES;
    trace.refer({ high: Math.floor(address / 2 ** 32), low: address % 2 ** 32 }, store);
  };
}
