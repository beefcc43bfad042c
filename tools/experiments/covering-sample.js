/**
 * Scenarios in which any two of a machine, a workload, a policy and a fidelity meet. Each run at
 * `bytes`, which is the slower by far, is also made at `sizes`. It takes no fewer workloads than
 * policies, and no fewer policies than machines.
 */
export function coveringSample({ machines, workloads, policies }) {
  const everyNth = (items, step, first) => items.filter((_, at) => at % step === first);
  return policies.flatMap((_, group) => {
    const rotated = [...policies.slice(group), ...policies.slice(0, group)];
    return machines.flatMap((machine, turn) => {
      const shared = {
        machines: [machine],
        workloads: everyNth(workloads, policies.length, group),
      };
      return [
        { ...shared, policies: everyNth(rotated, machines.length, turn), fidelity: 'sizes' },
        { ...shared, policies: [rotated[turn]], fidelity: 'bytes' },
      ];
    });
  });
}
