import { largest, smallest } from '../statistics/estimate.js';
import { STOCK } from '../statistics/shown-names.js';
import { BASELINE } from '../statistics/trial.js';
import { fixed, listed, policyName } from '../text/phrases.js';
import { visible } from '../text/visible.js';
import type {
  SavingVerdict,
  Sensitivity,
  SensitivityPoint,
  SensitivityVerdict,
} from './sensitivity.js';
import { figureOf, hasDaemon, type Measure, MEASURES } from './spans.js';

type Verdict = SensitivityVerdict | SavingVerdict;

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

/** A figure as given, and its range over the whole study. */
function extent(study: Sensitivity, policy: string, measure: Measure, unit = ''): string {
  const points = pointsOf(study, policy);
  const given = figureOf(
    study.given.find((point) => point.policy === policy)!,
    measure,
  )!;
  const figures = points.flatMap((point) => figureOf(point, measure) ?? []);
  const [own, least, most] = [given, smallest(figures), largest(figures)].map((figure) =>
    fixed(figure, MEASURES[measure].decimals),
  );
  const where =
    figures.length < points.length
      ? 'wherever both policies complete'
      : 'over all the values tried';
  return `${own}${unit} as given, and ${least} to ${most}${unit} ${where}`;
}

function claim(study: Sensitivity, { policy, finding }: Verdict): string {
  const name = nameOf(study, policy);
  if (finding === 'completes') return `${name} completes every run`;
  if (finding === 'dies') return `${name} dies`;
  if (finding === 'saves' || finding === 'saves-little') {
    const amount = finding === 'saves' ? 'over' : 'at most';
    return `${name} saves ${amount} 5% of memory (${extent(study, policy, 'memorySaved', '%')})`;
  }
  const isFine = hasDaemon(study, policy);
  const level = isFine ? 'is within 1% of the run time of' : 'is level with';
  const relation = finding === 'level' ? level : `is ${finding} than`;
  const figures = isFine
    ? `slowdown ${extent(study, policy, 'slowdown', '%')}`
    : `speed ${extent(study, policy, 'speed')}`;
  return `${name} ${relation} ${onBaseline(study, BASELINE)} (${figures})`;
}

function overturning(study: Sensitivity, verdict: Verdict): string {
  const { overturnedBy, overturnedTogether } = verdict;
  const alone = overturnedBy.map(({ key, values }) => `${key} is ${values.join(' or ')}`);
  const together = `on ${overturnedTogether} of the ${study.together.length} machines whose inputs were varied together`;
  const ways = [
    ...(alone.length > 0 ? [`when ${alone.join(', or when ')}`] : []),
    ...(overturnedTogether > 0 ? [alone.length > 0 ? together : `only ${together}`] : []),
  ];
  return `On the machine as given, ${claim(study, verdict)}, but that is overturned ${ways.join(', and ')}`;
}

/** Which verdicts hold throughout, and which inputs reverse the others. */
export function sensitivityVerdict(study: Sensitivity): string {
  const verdicts = [...(study.savings ?? []), ...study.verdicts];
  const holding = verdicts.filter(({ holds }) => holds).map((each) => claim(study, each));
  const others = verdicts.filter(({ holds }) => !holds);
  const clauses = [
    holding.length > 0
      ? `At every value that was tried, ${all(holding)}`
      : 'No verdict holds at every value that was tried',
    ...others.map((each) => overturning(study, each)),
  ];
  return visible(`${clauses.join('. ')}.`);
}
