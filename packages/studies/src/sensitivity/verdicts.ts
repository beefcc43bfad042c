import type { Sensitivity, SensitivityPoint, SensitivityVerdict } from '@mxtlab/report';

/** Within this factor of the paper's speed, a policy is level with it. */
const LEVEL = 1.05;

type Finding = SensitivityVerdict['finding'];
/** Gives nothing where the point has no bearing on the question. */
type Question = (point: SensitivityPoint) => Finding | undefined;

const safety: Question = ({ died }) => (died > 0 ? 'dies' : 'completes');

const pace: Question = ({ policy, speed }) => {
  if (speed === null || policy === 'paper') return undefined;
  return speed > LEVEL ? 'faster' : speed < 1 / LEVEL ? 'slower' : 'level';
};

/** What is true of each policy on the machine as given, and where that stops being true. */
export const verdictsOf = (study: Pick<Sensitivity, 'given' | 'inputs' | 'together'>) =>
  study.given.flatMap((given) =>
    [safety, pace].flatMap((ask): SensitivityVerdict[] => {
      const { policy } = given;
      const finding = ask(given);
      if (finding === undefined) return [];
      const overturns = (point: SensitivityPoint): boolean =>
        point.policy === policy && (ask(point) ?? finding) !== finding;
      const overturnedBy = study.inputs
        .map(({ key, points }) => ({ key, values: points.filter(overturns).map((it) => it.value) }))
        .filter(({ values }) => values.length > 0);
      const overturnedTogether = study.together.filter(({ points }) =>
        points.some(overturns),
      ).length;
      const holds = overturnedBy.length + overturnedTogether === 0;
      return [{ policy, finding, holds, overturnedBy, overturnedTogether }];
    }),
  );
