import { largest, smallest } from '../statistics/estimate.js';
import { STOCK } from '../statistics/shown-names.js';
import { BASELINE } from '../statistics/trial.js';
import { fixed, listed, policyName } from '../text/phrases.js';
import { visible } from '../text/visible.js';
import type { Sensitivity, SensitivityPoint, SensitivityVerdict } from './sensitivity.js';

export const nameOf = ({ idealised, shownAs }: Sensitivity, policy: string): string =>
  policyName({
    policy,
    shownAs: shownAs?.find((it) => it.policy === policy)?.name,
    idealised: idealised.includes(policy),
  });

/** Our own words about the baseline, with the name that it has in this study. */
export const onBaseline = (study: Sensitivity, words: string): string =>
  nameOf(study, BASELINE) === STOCK ? words.replace(BASELINE, STOCK) : words;

export const pointsOf = (study: Sensitivity, policy: string): SensitivityPoint[] =>
  [...study.inputs, ...study.together]
    .flatMap<SensitivityPoint>(({ points }) => points)
    .filter((point) => point.policy === policy);

const all = (items: readonly string[]): string => listed(items, Infinity);

function claim(study: Sensitivity, { policy, finding }: SensitivityVerdict): string {
  const name = nameOf(study, policy);
  if (finding === 'completes') return `${name} completes every run`;
  if (finding === 'dies') return `${name} dies`;
  const points = pointsOf(study, policy);
  const speeds = points.flatMap(({ speed }) => speed ?? []);
  const given = study.given.find((point) => point.policy === policy)!.speed!;
  const range = `${fixed(smallest(speeds), 2)} to ${fixed(largest(speeds), 2)}`;
  const where = speeds.length < points.length ? ' where both complete' : ' in all';
  const relation = finding === 'level' ? 'is level with' : `is ${finding} than`;
  return `${name} ${relation} ${onBaseline(study, BASELINE)} (speed ${fixed(given, 2)} as given, ${range}${where})`;
}

function overturning(study: Sensitivity, verdict: SensitivityVerdict): string {
  const { overturnedBy, overturnedTogether } = verdict;
  const alone = overturnedBy.map(({ key, values }) => `${key} (${values.join(', ')})`);
  const together = `on ${overturnedTogether} of ${study.together.length} machines with the inputs varied together`;
  const ways = [
    ...(alone.length > 0 ? [`by ${all(alone)}`] : []),
    ...(overturnedTogether > 0 ? [alone.length > 0 ? together : `only ${together}`] : []),
  ];
  return `that ${claim(study, verdict)} is overturned ${ways.join(', and ')}`;
}

/** One sentence: which verdicts hold throughout, and which inputs reverse the others. */
export function sensitivityVerdict(study: Sensitivity): string {
  const holding = study.verdicts.filter(({ holds }) => holds).map((each) => claim(study, each));
  const others = study.verdicts.filter(({ holds }) => !holds);
  const clauses = [
    holding.length > 0 ? `It holds throughout that ${all(holding)}` : 'No verdict holds throughout',
    ...others.map((each) => overturning(study, each)),
  ];
  return visible(`${clauses.join('; ')}.`);
}
