// What is sounded on each body until the user says otherwise.
import { parseScenario } from '../scenario/check';
import { ROUGHNESS_PRESETS, type RoughnessPresetName } from '../scenario/fine-roughness';
import { material } from '../scenario/materials';
import { bodyLabel, isGalileanMoon, PRESETS, type BodyName, type PresetName } from '../scenario/presets';
import type { Scenario, ScenarioInput, Source, Track } from '../scenario/scenario';
import { scenarioSchema } from '../scenario/schema';

type Filling = Omit<ScenarioInput['layers'][number], 'top'>;
type Shell = [above: Filling, below: Filling, depthM: number, ground: RoughnessPresetName];

/** Pure ice that conducts an ocean's heat, and takes all its loss from that. */
const WARM_SHELL: Filling = { name: 'ice', permittivity: [3.15, 0], ice: { topK: 100, bottomK: 270 } };
const BRINE: Filling = { ...material('ocean'), name: 'brine' };

/** The oceans of Ganymede and Callisto lie far beyond any radar, so theirs is water perched in cold ice. */
const SHELLS: Record<BodyName, Shell> = {
  europa: [WARM_SHELL, material('ocean'), 10_000, 'europa-bands'],
  ganymede: [material('ice'), BRINE, 5000, 'ganymede-sulci'],
  callisto: [material('ice'), BRINE, 5000, 'ganymede-sulci'],
  enceladus: [WARM_SHELL, material('ocean'), 5000, 'europa-bands'],
  mars: [material('ice'), material('basalt'), 1500, 'mars-korolev'],
  moon: [material('regolith'), material('basalt'), 300, 'mars-korolev'],
};

/** At a flyby's speed, RIME's 100 pulses a second lie too far apart to focus. */
const FLYBY_PRF_HZ = 200;

export const usualInstrument = (preset: PresetName): Scenario['instrument'] =>
  preset === 'rime' ? { preset, prfHz: FLYBY_PRF_HZ } : { preset, ...PRESETS[preset].suggested };

/** On a real pass of one of its moons, the source is Jupiter. */
export function sourceAt(body: Scenario['body'], source: Source): Source {
  return isGalileanMoon(body)
    ? { ...source, direction: 'jupiter', zenithDeg: 0, azimuthDeg: 0 }
    : { ...source, direction: undefined };
}

/** For a scenario whose track will be each flyby in turn. */
export const UNUSED_TRACK: Track = scenarioSchema.shape.track.parse({ kind: 'flyby', point: [0, 0] });

/** Less what belongs to one track or altitude, which each place of a ranking chooses for itself. */
export function forRanking(scenario: Scenario): Scenario {
  return {
    ...scenario,
    track: UNUSED_TRACK,
    targets: undefined,
    facets: { ...scenario.facets, sizeM: undefined, footprintRadiusM: undefined },
    source: sourceAt(scenario.body, scenario.source),
  };
}

export function usualShell(
  body: BodyName,
  depthM: number = SHELLS[body][2],
  preset: PresetName = 'rime',
): Scenario {
  const [above, below, , ground] = SHELLS[body];
  return parseScenario({
    version: 1,
    name: `Flybys of ${bodyLabel(body)}`,
    body,
    instrument: usualInstrument(preset),
    track: UNUSED_TRACK,
    layers: [
      { ...above, top: { kind: 'plane', fineRoughness: ROUGHNESS_PRESETS[ground].roughness } },
      { ...below, top: { kind: 'parallel', depthM } },
    ],
    source: { fluxWm2Hz: 1e-16, direction: isGalileanMoon(body) ? 'jupiter' : undefined },
    noise: {},
    output: { levels: ['multilook', 'expected'] },
  });
}
