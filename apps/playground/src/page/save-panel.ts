import type { Conditions } from '../experiment/choices.js';
import { scenarioFile } from '../experiment/scenario-file.js';
import { COMMAND, POLICY_FILE, SCENARIO_FILE } from '../experiment/scenario.js';
import { byId, element } from './elements.js';

/** Long enough for a browser that first asks where to save. */
const KEEP_SECONDS = 120;

function download(name: string, text: string): void {
  // With a type of text, some browsers would add `.txt` to the name.
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 1000 * KEEP_SECONDS);
}

/** A button for each file, since a browser may block the second download of one click. */
export function startSavePanel(current: () => { policy: string; conditions: Conditions }): void {
  const offer = (id: string, name: string, text: () => string) =>
    Object.assign(byId(id), { textContent: `Save ${name}`, onclick: () => download(name, text()) });
  offer('save-policy', POLICY_FILE, () => current().policy);
  offer('save-scenario', SCENARIO_FILE, () => scenarioFile(current().conditions));
  byId('command').textContent = COMMAND;
}
