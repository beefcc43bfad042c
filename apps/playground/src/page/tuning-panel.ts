import {
  mechanisms,
  papersTuning,
  THRESHOLD_RANGE,
  thresholds,
  type Tuning,
  withThreshold,
} from '../experiment/tuning.js';
import { byId } from './elements.js';

const input = (id: string) => byId<HTMLInputElement>(id);

function show(tuning: Tuning): void {
  const { watermark, stall } = tuning;
  const isUsed = { start: watermark, target: watermark || stall, stallAbove: stall };
  for (const name of mechanisms) input(name).checked = tuning[name];
  for (const name of thresholds) {
    const text = tuning[name].toFixed(3);
    Object.assign(input(name), { value: text, ariaValueText: text, disabled: !isUsed[name] });
    byId(`${name}-value`).textContent = text;
  }
}

/** The three switches and the three sliders. */
export function startTuningPanel(first: Tuning, onChange: (tuning: Tuning) => void): void {
  let tuning = first;
  const change = (next: Tuning): void => {
    show((tuning = next));
    onChange(next);
  };
  for (const name of mechanisms) {
    input(name).onchange = () => change({ ...tuning, [name]: input(name).checked });
  }
  for (const name of thresholds) {
    Object.assign(input(name), THRESHOLD_RANGE);
    input(name).oninput = () => change(withThreshold(tuning, name, Number(input(name).value)));
  }
  byId('reset').onclick = () => change(papersTuning);
  show(tuning);
}
