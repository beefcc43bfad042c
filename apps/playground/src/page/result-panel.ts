import { explainDeath, renderSideBySide } from '@mxtlab/report';
import type { RunResult } from '@mxtlab/simulator';
import type { Fault } from '../experiment/job.js';
import { type Verdict, verdictOf } from '../experiment/verdict.js';
import type { Pair } from '../worker/comparer.js';
import { byId, element } from './elements.js';
import { showNumbers } from './numbers-table.js';

const UNCHANGED =
  'So far your policy is the paper’s. Switch a mechanism off or drag a threshold, and see what changes.';

const UNSEEDED =
  'Your text uses Math.random or the clock, so the command line may give other numbers. The second argument of create has a seeded random().';

const faultVerdict = ({ message, line }: Fault): Verdict => ({
  tone: 'bad',
  headline: line === undefined ? 'There is no result' : `There is an error at line ${line}`,
  sentence: message,
});

function verdictFor({ yours, papers }: Pair, isUnchanged: boolean): Verdict {
  if ('fault' in yours) return faultVerdict(yours.fault);
  if ('fault' in papers) return faultVerdict(papers.fault);
  const verdict = verdictOf(yours.run, papers.run);
  if (yours.warning) {
    const { line, message } = yours.warning;
    return { ...verdict, sentence: `${verdict.sentence} Check line ${line}. ${message}` };
  }
  return isUnchanged && verdict.tone !== 'bad'
    ? { ...verdict, headline: 'The machine survives', sentence: UNCHANGED }
    : verdict;
}

function showVerdict({ tone, headline, sentence }: Verdict): void {
  document.body.dataset.tone = tone;
  byId('headline').textContent = byId('short-verdict').textContent = headline;
  byId('sentence').textContent = sentence;
}

function showList(id: string, lines: readonly string[]): void {
  byId(id).hidden = lines.length === 0;
  byId(`${id}-list`).replaceChildren(...lines.map((line) => element('li', {}, line)));
}

function showTimelines(runs: Readonly<Record<string, RunResult | undefined>>): void {
  const drawn = Object.values(runs).filter((run) => run !== undefined);
  const figures = renderSideBySide(drawn);
  for (const [id, run] of Object.entries(runs)) {
    // The report escapes every name that it draws.
    if (run) byId(id).innerHTML = figures[drawn.indexOf(run)]!;
    else
      byId(id).replaceChildren(
        element('p', { className: 'no-figure' }, 'There is no run to draw.'),
      );
  }
}

export function showBusy(isBusy: boolean): void {
  document.body.toggleAttribute('data-busy', isBusy);
}

export function showResult(pair: Pair, policy: { text: string; isUnchanged: boolean }): void {
  const [yours, papers] = [pair.yours, pair.papers].map((it) => ('run' in it ? it.run : undefined));
  const isUnseeded = /\b(Math\.random|Date\.now|new Date|performance\.now)\b/.test(policy.text);
  showVerdict(verdictFor(pair, policy.isUnchanged));
  showTimelines({ 'your-timeline': yours, 'papers-timeline': papers });
  showList('your-death', yours ? explainDeath(yours) : []);
  showList('papers-death', papers && !policy.isUnchanged ? explainDeath(papers) : []);

  showList('notes', yours ? [...yours.notes, ...(isUnseeded ? [UNSEEDED] : [])] : []);
  byId('your-name').textContent = yours?.policy ?? '';
  byId('numbers').hidden = !yours || !papers;
  if (yours && papers) showNumbers([yours, papers]);
}
