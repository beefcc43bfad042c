import * as simulator from '@mxtlab/simulator';

/** What the `mxtlab` package takes from the simulator. The browser check holds the two lists equal. */
const SHARED = [
  'checkConformance',
  'DamagedStreamError',
  'definePolicy',
  'defineScenario',
  'defineStrategy',
  'defineWorkload',
  'LOAD',
  'orThrow',
  'PAGE_BYTES',
  'ScenarioRefusedError',
  'simulate',
  'simulateAll',
  'simulateAllOrThrow',
  'simulateOrThrow',
  'startStrategy',
  'testDaemonView',
  'testMachine',
  'testMemory',
  'testProcess',
  'testScanner',
  'testTier',
  'testView',
] as const;

function runScenario(): never {
  throw new Error('runScenario boots a real Linux, which a browser cannot do');
}

/** Otherwise a misspelt import would fail later, in words about the compiled code. */
const refusingUnknown = (name: string, exports: object): object =>
  new Proxy(exports, {
    get(target, key) {
      const isProbe = typeof key === 'symbol' || key === '__esModule' || key === 'then';
      if (isProbe || key in target) return Reflect.get(target, key) as unknown;
      throw new Error(`"${name}" has no export named "${key}"`);
    },
  });

export const isMxtlabExport = (name: string): boolean => SHARED.some((key) => key === name);

/** The `require` of a policy file: the modules that the command gives it in any folder. */
export function requireModule(name: string): object {
  if (name === '@mxtlab/simulator') return refusingUnknown(name, { ...simulator });
  if (name === 'mxtlab' || name === '@mxtlab/runner') {
    const shared = Object.fromEntries(SHARED.map((key) => [key, simulator[key]]));
    return refusingUnknown(name, { ...shared, runScenario });
  }
  const advice = name.startsWith('.')
    ? 'The playground holds one file, so paste that file’s code in place of this line, and change its "export default" to "const NAME =".'
    : 'The playground has only "mxtlab".';
  throw new Error(`"${name}" cannot be imported here. ${advice}`);
}
