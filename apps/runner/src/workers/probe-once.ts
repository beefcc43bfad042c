import type { Probe } from '../plugins/load-plugin.js';
import { isDebugging } from './debugging.js';

const probes = new Map<string, ReturnType<Probe>>();

/** A probe starts a thread, and a search plans many experiments with the same plug-in. */
export const probeOnce: Probe = async (file) => {
  if (isDebugging()) return undefined;
  const { probeImport } = await import('./probe-import.js');
  if (!probes.has(file)) probes.set(file, probeImport(file));
  return probes.get(file);
};
