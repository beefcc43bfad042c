import type { Capacity, CapacityDoubt } from './capacity.js';
import { isWithheld, predicts, warningsOf, withVariants } from './rows.js';
import { decidingDoubts } from './sentence.js';
import { doubtText, nameOf, sizeText } from './wording.js';

const secondsText = (seconds: number): string => `${Number(seconds.toPrecision(3))} s`;

const listed = (names: readonly string[]): string =>
  new Intl.ListFormat('en').format(new Set(names));

/** What was sized. */
export function scopeOf(study: Capacity): string {
  const { workload, peakBytes, wholeBytes, ampleSeconds, sharesOfBytes, confirmation } = study;
  const isPartial = study.machines.some(({ certainty }) =>
    certainty?.doubts.some(({ kind }) => kind === 'memory-unseen'),
  );
  const sentences = [
    predicts(study) &&
      `${workload} peaks at ${sizeText(peakBytes)}, and takes ${secondsText(ampleSeconds)} with ample DRAM.`,
    predicts(study) &&
      !isPartial &&
      `With the kernel's own memory, it needs ${sizeText(wholeBytes)} to run without paging.`,
    sharesOfBytes &&
      `Its sizes are shares of ${sizeText(sharesOfBytes)}, which machine.workloadMemory changes.`,
    confirmation &&
      `The command peaks at ${sizeText(confirmation.peakBytes)} on Linux, with its cached files, ` +
        `and took ${secondsText(confirmation.cpuSeconds)} of CPU time on this host.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function warningText(doubt: CapacityDoubt, study: Capacity): string {
  const about = study.machines
    .flatMap(withVariants)
    .filter(({ certainty }) => certainty?.doubts.some(({ text }) => text === doubt.text));
  if (about.length === 0 || !about.every(isWithheld)) return `Warning: ${doubtText(doubt)}`;
  const names = about.map((of) => (study.machines.includes(of) ? of.machine : of.pool!.codec));
  return `No prediction for ${listed(names)}: ${doubtText(doubt)}`;
}

/** All that could change the answer, but for what the verdict says itself. */
export function cautionsOn(study: Capacity): string[] {
  const { machines, allowedSlowdown } = study;
  const told = decidingDoubts(study).map(({ text }) => text);
  // What withholds every size makes the reasons for withholding one of them moot.
  const isMoot = machines.every(
    ({ certainty }) =>
      certainty?.kind === 'withheld' && certainty.doubts.some(({ text }) => told.includes(text)),
  );
  const warnings = warningsOf(study).filter(
    ({ kind, text }) => !told.includes(text) && !(isMoot && kind === 'reference-rate'),
  );
  const unconfirmed = [...new Set(machines.flatMap((each) => each.unconfirmed ?? []))].map(
    (why) => {
      const about = machines.filter((each) => each.unconfirmed === why);
      return `Not confirmed on ${listed(about.map(({ machine }) => machine))}: ${why}.`;
    },
  );
  const lucky = machines.flatMap((each) => {
    const point = each.curve.find(
      ({ slowdown }) => slowdown !== null && slowdown <= allowedSlowdown,
    );
    if (!point || point.installedBytes === each.leastBytes || isWithheld(each)) return [];
    return `${nameOf(each, study)} also keeps within the slowdown in ${sizeText(point.installedBytes)}, but not at every size above that.`;
  });
  return [...warnings.map((doubt) => warningText(doubt, study)), ...unconfirmed, ...lucky];
}

/** The rest, for the page alone. */
export function asideOn({ notes, doubts = [], sample }: Capacity): string[] {
  const model = `To save time, the runs simulate one page in ${sample}, on machines that are ${sample} times smaller. A sample of 1 is exact, and slower.`;
  const plain = notes.filter((note) => !doubts.some(({ text }) => note.includes(text)));
  return [...plain, ...(sample > 1 ? [model] : [])];
}
