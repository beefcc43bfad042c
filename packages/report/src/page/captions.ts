const LINES =
  'Real memory is what the operating system sees, and physical memory is what that takes after ' +
  'compression. Utilization is the share of physical memory in use. Held memory is what the ' +
  'policy asks the kernel to keep free. ';

/** How to read each part of the report. A table's columns are explained in its key. */
export const captions = {
  ranking:
    'Each row sums up one policy over all workloads. Speed is a geometric mean, and headroom, ' +
    'pause and progress are the worst of any run. Click a heading to sort.',
  survivors:
    ' Because paper was not run, or did not complete every workload, the policies that completed ' +
    'them all are ordered by their speed against the fastest of them.',
  machines:
    'Each machine is shown under the policy that was fastest on that workload, of those that ' +
    'completed it on every seed. A workload is here only if it was the same size on every machine, within 2%.',
  agreement: (mostDrawn: number) =>
    'The model and Linux agree on a run if it ends the same way on both, the peak utilizations ' +
    "are within 0.015, and the pages swapped in and out are within 25% of Linux's. Their times are not compared. " +
    `Up to ${mostDrawn} runs are drawn, those that disagree first.`,
  tier: 'The tier is compressed memory behind ordinary DRAM. All figures are means over the seeds.',
  savings: (mostPlots: number) =>
    'A daemon reclaims memory ahead of need. Each is compared with a policy that has none, on the same seeds. ' +
    'In the plots, up and to the left is better. Bars are 95% confidence intervals, and a line joins the values of a swept parameter. ' +
    `Up to ${mostPlots} workloads are drawn.`,
  pareto:
    'Each mark is a policy, and up and to the right is better. The Pareto front joins the policies ' +
    'that no other beats in both speed and headroom. Bars are 95% confidence intervals.',
  heatMap:
    'A policy is made of strategies, one for each kind of decision. Each cell gives the geometric ' +
    'mean speed of the surviving policies that use that strategy, and a dark bar shows the share of runs that died. ' +
    'A cell also depends on what the strategy was combined with.',
  deaths: (most: number) =>
    `This is how the runs that did not complete ended. It shows the first such seed of each policy on each workload, and ${most} runs at most. To see another, give its scenario to "mxtlab run".`,
  sweeps:
    'A sweep runs several values of one parameter. Each point is a mean over the seeds, and its bar is the 95% confidence interval. ' +
    'A bar with no cap goes on past the plot. A value at which any run died has a cross, or a dark cell, and no figure.',
  timeline: (hasController: boolean) =>
    (hasController ? `${LINES}Shading marks the time for which it stalled a process. ` : '') +
    "Dotted upright lines mark the workload's phases. Drag across a chart to zoom in, and double-click to zoom out.",
  timelines: ' Up to eight policies can be shown together.',
  thinned: (samples: number) =>
    `To keep this file small, each timeline is thinned to ${samples} samples, which include its peaks.`,
  comparison:
    'Peak use, pause, progress and headroom are the worst of any seed. The other figures are means over the seeds. ' +
    'The table scrolls sideways.',
  paging: 'All figures are means over the seeds.',
  processes: 'Processes with the same name share a row.',
  reserve:
    'Memory goes on filling for a moment after a policy decides to stop every process. A policy is ' +
    'sure to be safe only if it stops with enough memory still free. All figures are shares of physical memory.',
  fences: ' A policy that traps writes can guard a tier without declaring a stop.',
};
