import { stringify } from 'yaml';
import type { Conditions } from './choices.js';
import { COMMAND, POLICY_FILE, POLICY_PATH, scenarioOf } from './scenario.js';

export const scenarioFile = (conditions: Conditions): string =>
  `# Keep this beside ${POLICY_FILE}, and run: ${COMMAND}\n` +
  stringify(scenarioOf(conditions, ['paper', POLICY_PATH]));
