import { overlayFigure } from '../figures/overlay-figure.js';
import { pens } from '../figures/pens.js';
import { runFigure } from '../figures/run-figure.js';
import type { Range } from '../figures/scale.js';
import { distinct } from '../statistics/group-by.js';
import { element, type Content } from '../text/markup.js';
import { unpack } from '../timelines/packing.js';
import { samplingHint } from '../timelines/sampling-hint.js';
import type { Charts } from './page-data.js';
import { bullets, chooser, controls, figureView, pair } from './parts.js';
import { button } from './table-view.js';

/** What the reader has picked. Whatever the chosen workload lacks falls back to its first. */
export interface Choice {
  readonly setting: string;
  readonly seed?: number;
  readonly overlaid: readonly string[];
  readonly detailed?: string;
  readonly zoom?: Range;
}

export function firstChoice({ firstSetting, policies, timelines }: Charts): Choice {
  // On a tier most policies move pages alike, and the best four may hide those that do not.
  const most = timelines.some(({ nodes }) => nodes === 'both') ? pens.length : 6;
  return { setting: firstSetting, overlaid: policies.slice(0, policies.length <= most ? most : 4) };
}

/** What each control offers, given the choices before it. */
export function offers({ timelines, policies }: Charts, choice: Choice) {
  const alike = timelines.filter(({ setting }) => setting === choice.setting);
  const seeds = distinct(alike.map(({ seed }) => seed));
  const seed = seeds.find((each) => each === choice.seed) ?? seeds[0]!;
  const byPolicy = new Map(
    alike.filter((run) => run.seed === seed).map((run) => [run.policy, run]),
  );
  return {
    settings: distinct(timelines.map(({ setting }) => setting)),
    seeds,
    seed,
    runs: policies.flatMap((policy) => byPolicy.get(policy) ?? []),
  };
}

const zoomField = (id: string, caption: string, value?: number) =>
  element(
    'label',
    {},
    caption,
    element('input', { id, type: 'number', min: 0, step: 'any', value: value?.toString() }),
  );

/** The overlay and one run's detail, with their controls: drawn here first, then by the browser. */
export function timelineView(charts: Charts, choice: Choice): Content {
  const { settings, seeds, seed, runs } = offers(charts, choice);
  const { policies } = charts;
  const shown = runs.filter(({ policy }) => choice.overlaid.includes(policy));
  const penOrder = policies.length <= pens.length ? policies : choice.overlaid;
  const overlaid = shown.map((run) => ({
    ...unpack(run),
    pen: pens[penOrder.indexOf(run.policy)]!,
  }));
  const detailed = runs.find(({ policy }) => policy === choice.detailed) ?? runs[0]!;
  const single = unpack(detailed);
  const hint = [single, ...overlaid].flatMap((run) => samplingHint(run) ?? []).slice(0, 1);
  const boxes = runs.map((run, at) => {
    const checked = shown.includes(run);
    const disabled = !checked && shown.length >= pens.length;
    const box = element('input', {
      type: 'checkbox',
      id: `overlay-${at}`,
      value: at,
      checked,
      disabled,
    });
    return element('label', {}, box, run.shownAs ?? run.policy);
  });
  const heading = [
    controls(
      charts.timelines.length > 1 && [
        chooser('setting', 'Workload', settings, settings.indexOf(choice.setting)),
        chooser('seed', 'Seed', seeds.map(String), seeds.indexOf(seed)),
      ],
      zoomField('from', 'From (s)', choice.zoom?.[0]),
      zoomField('to', 'To (s)', choice.zoom?.[1]),
      button('unzoom', 'Whole run'),
    ),
    bullets(hint, 'notes'),
  ];
  const detail =
    single.samples.length > 0
      ? figureView(runFigure(single, choice.zoom), 'run')
      : element('p', { id: 'run' }, 'This run failed before anything was measured.');
  if (policies.length === 1) return [heading, detail];
  return [
    heading,
    pair(
      [
        element('div', { class: 'controls boxes', role: 'group', 'aria-label': 'Policies' }, boxes),
        figureView(overlayFigure(overlaid, choice.zoom), 'overlay'),
      ],
      [
        element(
          'h3',
          {},
          detailed.nodes === 'controller' ? "One run, as in the paper's Figure 3" : 'One run',
        ),
        controls(
          chooser(
            'detailed',
            'Policy',
            runs.map(({ policy, shownAs = policy }) => shownAs),
            runs.indexOf(detailed),
          ),
        ),
        detail,
      ],
    ),
  ];
}
