import type { Sensitivity, SensitivityPoint, SensitivityVerdict } from '@mxtlab/report';

/** Within this factor of the paper's speed, a policy is level with it. */
const LEVEL = 1.05;
/** A daemon is meant to cost far less than that. The report's sentence names this and the next. */
const DAEMON_LEVEL = 1.01;
const WORTH_SAVING = 0.05;

type Figures = Pick<Sensitivity, 'given' | 'inputs' | 'together'>;

/** Gives nothing where the point has no bearing on the question. */
type Question<Finding> = (point: SensitivityPoint) => Finding | undefined;

const safety: Question<SensitivityVerdict['finding']> = ({ died }) =>
  died > 0 ? 'dies' : 'completes';

const pace: Question<SensitivityVerdict['finding']> = ({ policy, speed, memorySaved }) => {
  if (speed === null || policy === 'paper') return undefined;
  const level = memorySaved === undefined ? LEVEL : DAEMON_LEVEL;
  return speed > level ? 'faster' : speed < 1 / level ? 'slower' : 'level';
};

const saving: Question<'saves' | 'saves-little'> = ({ memorySaved = null }) => {
  if (memorySaved === null) return undefined;
  return memorySaved > WORTH_SAVING ? 'saves' : 'saves-little';
};

/** What is true of each policy on the machine as given, and where that stops being true. */
const answers = <Finding>(study: Figures, questions: readonly Question<Finding>[]) =>
  study.given.flatMap((given) =>
    questions.flatMap((ask) => {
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

export const verdictsOf = (study: Figures) => answers(study, [safety, pace]);

export const savingsOf = (study: Figures) => answers(study, [saving]);
