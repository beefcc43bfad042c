import type { KernelCosts, KernelModelName } from '../contract/options.js';
import type { KernelModel } from './kernel-model.js';
import { linux22 } from './linux-2.2/model.js';
import { linux612 } from './linux-6.12/model.js';

const models: Record<KernelModelName, KernelModel> = {
  'linux-2.2': linux22,
  'linux-6.12': linux612,
};

export const modelOf = ({ model = 'linux-2.2' }: KernelCosts): KernelModel => models[model];
