import { canonical, samplesKey, type Draft } from '../../../src-shared/api/draft';

const PARTS = {
  body: 'body',
  datum: 'datum',
  layers: 'layers',
  targets: 'targets',
  track: 'track',
  instrument: 'instrument',
  antenna: 'antenna',
  ionosphere: 'ionosphere',
  source: 'source',
  noise: 'noise',
  passive: 'passive method',
  sar: 'focusing',
  facets: 'facets',
  output: 'output',
  seed: 'seed',
};

/** The parts of the scenario in which two sets of settings would give different samples. */
export function differingParts(a: Draft, b: Draft): string[] {
  const [first, second] = [a, b].map((draft) => JSON.parse(samplesKey(draft)) as Record<string, unknown>);
  return Object.entries(PARTS).flatMap(([key, name]) =>
    canonical(first[key]) === canonical(second[key]) ? [] : [name],
  );
}
