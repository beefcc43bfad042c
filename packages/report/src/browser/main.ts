import type { PageData } from '../views/page-data.js';
import { enableChoosers, enableSaving } from './figures.js';
import { enableTable } from './tables.js';
import { enableTimelines } from './timelines.js';

const { tables, charts } = JSON.parse(document.getElementById('data')!.textContent) as PageData;

for (const view of document.querySelectorAll<HTMLElement>('[data-table]')) {
  enableTable(view, tables[Number(view.dataset.table)]!);
}
enableSaving();
if (charts) {
  enableChoosers(charts);
  const timelines = document.getElementById('timelines');
  if (timelines) enableTimelines(timelines, charts);
}
