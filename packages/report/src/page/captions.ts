/** How to read each part of the report. */
export const captions = {
  ranking:
    "Speed is paper's run time over the policy's on the same seeds, so above 1 is faster; " +
    'brackets hold 95% intervals. A run died if it did not complete, and is never timed. ' +
    'Headroom is the share of physical memory left at the worst moment. Progress is the smallest ' +
    'share of any one second in which a process was not kept waiting. Click a heading to sort.',
  survivors:
    ' As paper was not run, or lacks a time on some workloads, the policies that completed them all are ordered by ' +
    'their speed against the fastest of them.',
  machines:
    'Each machine is under the policy that was fastest on that workload, of those that completed ' +
    'it on every seed. A workload is here only if it was the same size on every machine, within 2%.',
  agreement: (mostDrawn: number) =>
    'The engines agree on a run if it ends the same way on both, with peaks within 0.015, and pages ' +
    "in and out within 25% of Linux's. Their times are not compared. " +
    `Up to ${mostDrawn} runs are drawn, those that disagree first.`,
  tier:
    'A page is demoted from DRAM to the tier, and promoted back. A write fault is a store to a ' +
    'read-only page of the tier; a right revoked makes a page read-only again. A demotion is ' +
    'refused by the policy, or fails for want of a frame. All are means over the seeds.',
  savings: (mostPlots: number) =>
    'Each daemon is set against a policy without one, on the same seeds. DRAM is the mean in use over the run: ' +
    "a pool's frames count, and a tier does not. Pressure is Linux's: the share of the time spent in reclaim, or waiting for a page of the working set. " +
    'Up and to the left is better; bars and brackets are 95% intervals, and a line joins the values of a swept parameter. ' +
    `Up to ${mostPlots} workloads are drawn.`,
  pareto:
    'Up and to the right is better. Nothing is both faster and safer than a policy on the front. ' +
    'Bars are 95% intervals.',
  heatMap:
    'Each cell is the geometric mean speed of the policies in it that survived, over a dark bar ' +
    'for the share of runs that died. A strategy has a row for each of its settings, and its cell also depends on what it was combined with.',
  deaths: (most: number) =>
    `How runs ended that did not complete: the first seed of each, and ${most} at most. For any other, give its scenario to "mxtlab run".`,
  sweeps:
    'Each point is a mean over the seeds, and its bar the 95% interval; a bar with no cap goes on past the plot. ' +
    'A value at which any run died has a cross, or a dark cell, and no figure.',
  timeline:
    'Drag across the chart to zoom; double-click to zoom out. Shading marks the time for which the policy stalled a process.',
  timelines:
    'Drag across a chart to zoom them all; double-click to zoom out. Shading marks the time for ' +
    'which the policy stalled a process. Up to eight policies can be shown together.',
  thinned: (samples: number) =>
    `To keep this file small, each timeline is thinned to ${samples} samples, peaks kept.`,
  comparison:
    'Peak use, pause, progress and headroom are the worst of any seed; times, costs and differences from paper are means. ' +
    'The table scrolls sideways.',
  paging:
    'A major fault goes to swap, whether that is the disk or a pool. Pages out and in count the ' +
    'disk alone. The pool is the DRAM that zswap or zram takes. All are means over the seeds.',
  processes:
    "Slowdown is a process's lifetime over its own CPU time and sleep: 1 if nothing held it up.",
  reserve:
    'The margin runs from where a policy stops every process to exhaustion. The reserve is what ' +
    'can still arrive after that: dirty lines in the L3, writes before the policy reacts, and ' +
    'disk transfers in flight. All are shares of physical memory. A margin that is not enough ' +
    'means that some workload may exhaust memory, not that these did.',
  fences:
    ' On a tier the transfers include demotions, and a policy that traps writes can guard it ' +
    'without declaring a stop.',
};
