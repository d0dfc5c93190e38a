import type { Draft } from '../../../src-shared/api/draft';

type Node = Record<string, unknown>;

const stepsOf = (key: string): string[] => key.match(/\w+/g) ?? [];

/** Keys are written as in a problem: `layers[1].top.depthM`. */
export function settingAt(draft: Draft, key: string): unknown {
  return stepsOf(key).reduce<unknown>((node, step) => (node as Node | undefined)?.[step], draft);
}

export function putSetting(draft: Draft, key: string, value: unknown): void {
  const steps = stepsOf(key);
  // A group such as `sar` is absent until one of its settings is given.
  const holder = steps.slice(0, -1).reduce((node, step) => (node[step] ??= {}) as Node, draft as Node);
  if (value === undefined) delete holder[steps[steps.length - 1]];
  else holder[steps[steps.length - 1]] = value;
}

/** What the app calls the settings that messages name by their keys. */
const WORDS: [RegExp, string][] = [
  [/^(project|.+?\.(echolith|json)): /gm, ''],
  [/(?<=\s)(\/|[A-Z]:\\)(?:(?!: ).)*?[\\/](run-\d+|preview)-[0-9a-f]{8}/g, 'this run'],
  [
    /^The file is "(.*)", but there is no such file\..*/g,
    '$1 cannot be found. Choose it at its new place, or put it back and reopen the project.',
  ],
  [/(?<=\s)-(?=[\d.,]+ k?m\b)/g, '−'],
  [/ with "echolith cluttergram"/g, ', from its geometry table'],
  [/ \(it is in seconds\)/g, ''],
  [/take "passive" out of output\.modes/g, 'untick the passive mode'],
  [/\bsource\.waveform\.bandwidthHz\b/g, 'the noise bandwidth'],
  [/\bsource\.waveform\.sampleRateHz\b/g, "the recording's sample rate"],
  [/\b(instrument\.)?bandwidthHz\b/g, 'the bandwidth'],
  [/\b(instrument\.)?centerFrequencyHz\b/g, 'the centre frequency'],
  [/\b(instrument\.)?sampleRateHz\b/g, 'the sample rate'],
  [/\b(instrument\.)?receiveWindowS\b/g, 'the receive window'],
  [/\b(instrument\.)?pulseLengthS\b/g, 'the pulse length'],
  [/\b(instrument\.)?prfHz\b/g, 'the PRF'],
  [/\bpassive\.referenceWindowS\b/g, 'the reference window'],
  [/\bfacets\.sizeM\b/g, 'the facet size'],
  [/\bfacets\.footprintRadiusM\b/g, 'the footprint radius'],
  [/\bfacets\.clutterDelayS\b/g, 'the clutter delay'],
  [/\boutput\.spacingM\b/g, 'the spacing of kept lines'],
  [/\binstrument\.blanking\b/g, 'blanking'],
  [/\bfacets\.taper\b/g, 'the taper'],
  [/\bfacets\.model\b/g, 'the facet model'],
  [/\binstrument\.powerW\b/g, 'the power'],
  [/\bpassive\.method\b/g, 'the passive method'],
  [/\bsource\.polarization\b/g, 'the polarisation'],
  [/\bsource\.azimuthDeg\b/g, 'the azimuth'],
  [/\bsar\.apertureM\b/g, 'the aperture'],
  [/\bsar\.spacingM\b/g, 'the column spacing'],
  [/(?<!\.)\boffsetM\b/g, 'the height offset'],
  [/(?<!\.)\bheightUnit\b/g, 'the height unit'],
  [/\{ "radiusM": (\d+) \}/g, 'a sphere of $1 m'],
  [/\btrack\.datum\b/g, "the altitudes' datum"],
  [/\btrack\.spacingM\b/g, 'the line spacing'],
  [/\btrack\.altitudeM\b/g, 'the altitude'],
  [/\btrack\.speedMps\b/g, 'the speed'],
  [/\btrack\.points\b(?!\[)/g, "the track's points"],
  [/ "echolith inspect" lists them\./g, ''],
  [/\bsource\.waveform\.startS\b/g, 'the start'],
  [/\bsource\.waveform\.bandOffsetHz\b/g, 'the band offset'],
  [/\bsource\.zenithDeg\b/g, 'the zenith angle'],
  [/\bsource\.azimuthDeg\b/g, 'the azimuth'],
  [/\bsource\.direction\b/g, "the source's direction"],
  [/\bsource\.fluxWm2Hz\b/g, 'the flux'],
];

export function inPlainWords(message: string): string {
  return WORDS.reduce((text, [pattern, words]) => text.replace(pattern, words), message)
    .replace(/\btrack\.points\[(\d+)\]/g, (_, index) => `point ${Number(index) + 1} of the track`)
    .replace(/\btargets\[(\d+)\](\.point)?/g, (_, index) => `target ${Number(index) + 1}`)
    .replace(/^(the|point|target) /gm, (word) => word[0].toUpperCase() + word.slice(1));
}
