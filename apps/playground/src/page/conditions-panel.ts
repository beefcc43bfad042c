import { type Conditions, disks, stallDelays, workloads } from '../experiment/choices.js';
import { byId } from './elements.js';

const lists: Record<keyof Conditions, Record<string, { readonly label: string }>> = {
  workload: workloads,
  disk: disks,
  stallDelay: stallDelays,
};

/** The lists of workloads and of the machine's settings. */
export function startConditionsPanel(
  first: Conditions,
  onChange: (next: Conditions) => void,
): void {
  let conditions = first;
  const explain = () => {
    const { workload } = conditions;
    byId('workload-help').textContent =
      `${workloads[workload].help} This workload is called “${workload}”.`;
  };
  for (const [name, choices] of Object.entries(lists)) {
    const list = byId<HTMLSelectElement>(name);
    list.append(...Object.entries(choices).map(([value, { label }]) => new Option(label, value)));
    list.value = first[name as keyof Conditions];
    list.onchange = () => {
      conditions = { ...conditions, [name]: list.value };
      explain();
      onChange(conditions);
    };
  }
  explain();
}
