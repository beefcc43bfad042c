import { isPapers, policyTextOf } from '../experiment/tuning.js';
import { Drafts } from '../state/drafts.js';
import { loadSettings, saveSettings, type Settings } from '../state/settings.js';
import { Shelf } from '../state/shelf.js';
import { Comparer } from '../worker/comparer.js';
import { CodePanel } from './code-panel.js';
import { startConditionsPanel } from './conditions-panel.js';
import { byId } from './elements.js';
import { showBusy, showResult } from './result-panel.js';
import { startSavePanel } from './save-panel.js';
import { startWorker } from './start-worker.js';
import { startTuningPanel } from './tuning-panel.js';

/** Put in by build.ts. It is empty unless the page was built on GitHub. */
declare const REPOSITORY_URL: string;

/** A pause in typing, after which the text is run. */
const PAUSE_SECONDS = 0.35;

const comparer = new Comparer(startWorker);
const shelf = new Shelf(() => localStorage);
const drafts = new Drafts(shelf);
let settings = loadSettings(shelf);
let pause: ReturnType<typeof setTimeout> | undefined;

const codePanel = new CodePanel(drafts, settings.opened, ({ isTyping }) =>
  change({ opened: codePanel.source.name }, isTyping ? PAUSE_SECONDS : 0),
);

const policyText = (): string =>
  settings.mode === 'code' ? codePanel.source.text : policyTextOf(settings.tuning);

async function compare(): Promise<void> {
  const asked = settings;
  const text = policyText();
  const isCode = asked.mode === 'code';
  const pair = await comparer.compare({
    conditions: asked.conditions,
    policy: text,
    mayHang: isCode,
  });
  if (!pair || asked !== settings) return;

  showResult(pair, { text, isUnchanged: !isCode && isPapers(asked.tuning) });
  const mistake = 'fault' in pair.yours ? pair.yours.fault : pair.yours.warning;
  codePanel.showFault(isCode ? mistake : undefined);
  showBusy(false);
}

function change(changes: Partial<Settings>, waitSeconds = 0): void {
  settings = { ...settings, ...changes };
  saveSettings(shelf, settings);
  byId('unsaved').hidden = !shelf.isLosing;
  document.body.dataset.mode = settings.mode;
  byId<HTMLInputElement>(`${settings.mode}-mode`).checked = true;
  showBusy(true);
  clearTimeout(pause);
  pause = setTimeout(compare, 1000 * waitSeconds);
}

startTuningPanel(settings.tuning, (tuning) => change({ tuning }));
startConditionsPanel(settings.conditions, (conditions) => change({ conditions }));
startSavePanel(() => ({ policy: policyText(), conditions: settings.conditions }));
for (const mode of ['sliders', 'code'] as const) {
  byId(`${mode}-mode`).onchange = () => change({ mode });
}
byId('as-code').onclick = () => {
  const text = policyTextOf(settings.tuning);
  codePanel.open(drafts.all().find((source) => source.text === text) ?? drafts.add(text));
  change({ mode: 'code' });
  byId('source').focus();
};
if (REPOSITORY_URL) {
  for (const link of document.querySelectorAll<HTMLAnchorElement>('a[data-path]')) {
    link.href = REPOSITORY_URL + link.dataset.path;
  }
}
change({});
