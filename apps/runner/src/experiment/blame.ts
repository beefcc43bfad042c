import type { DecodedScenario, Problem } from '@mxtlab/simulator';

/**
 * Places a problem of the scenario as a whole, such as too many runs, which would otherwise fall on
 * the last layer. At fault are the layers without which the rest would do, or else all of them. The
 * first layer holds the command's defaults, which the user did not write.
 */
export function blameLayers(
  { message }: Problem,
  layers: readonly DecodedScenario[],
  wouldDo: (rest: readonly DecodedScenario[]) => boolean,
): Problem {
  const written = layers.slice(1);
  const decisive = written.filter((layer) => wouldDo(layers.filter((each) => each !== layer)));
  const blamed = decisive.length > 0 ? decisive : written.length > 0 ? written : layers;
  const source = blamed.map(({ place }) => place.source).join(' with ');
  return { place: { source, path: [] }, message };
}
