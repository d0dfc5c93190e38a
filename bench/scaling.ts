// How the time of a whole run grows with its layers, modes, threads and length, and with its clutter.
import { CLUTTERGRAM_ROUGHNESS } from '../src-shared/scenario/fine-roughness';
import type { ScenarioInput } from '../src-shared/scenario/scenario';
import { example, Stopwatch } from './process';
import { ratio, type Row } from './row';
import { sharadJobs } from './sharad';

const ganymede = example('paper/ganymede');
const [surface] = ganymede.layers;
const track = (lengthM: number): ScenarioInput['track'] => ({
  kind: 'drawn',
  points: [
    [0, 0],
    [lengthM, 0],
  ],
  altitudeM: 500e3,
});

const focused: ScenarioInput = {
  ...ganymede,
  track: track(300e3),
  layers: [{ ...surface, top: { ...surface.top, fineRoughness: CLUTTERGRAM_ROUGHNESS } }],
  facets: {},
  output: { modes: ['active'], levels: ['multilook'] },
};
const bed = (elevationM: number, permittivity: number): ScenarioInput['layers'][number] => ({
  permittivity: [permittivity, 0],
  top: { kind: 'plane', elevationM, roughness: { kind: 'fbm', hurst: 0.8, rmsStepM: 2, stepM: 500 } },
});
const ONCE = { repeats: 1 };

function focusedRows(watch: Stopwatch): Row[] {
  const one = watch.time(focused);
  const [two, three] = [[bed(-1000, 7)], [bed(-1000, 7), bed(-1500, 9)]].map(
    (beds) => watch.time({ ...focused, layers: [...focused.layers, ...beds] }, ONCE).cpuS,
  );
  const modes = watch.time({ ...focused, output: { levels: ['multilook'] } }, ONCE);
  const long = { ...focused, track: track(3000e3) };
  const alone = watch.time(long, ONCE);
  return [
    { measure: 'Chaos, 300 km, active, multilook', value: one.cpuS, unit: 'CPU s' },
    ratio('The first buried interface against the surface', (two - one.cpuS) / one.cpuS, { atMost: 2 }),
    ratio('The second buried interface against the surface', (three - two) / one.cpuS, { atMost: 2 }),
    ratio('Three modes against one', modes.cpuS / one.cpuS, { atMost: 2.5 }),
    ratio('A track ten times longer: time', alone.cpuS / one.cpuS, { atMost: 11 }),
    ratio('A track ten times longer: memory', alone.peakBytes / one.peakBytes, { atMost: 1.2 }),
  ];
}

/** The same over a real DEM, where the surface's own time is least padded by start-up. */
async function passRows(watch: Stopwatch): Promise<Row[]> {
  const pass = sharadJobs()?.pass.scenario('multilook');
  if (pass?.track.kind !== 'table') return [];
  const buried: ScenarioInput = {
    ...pass,
    layers: [...pass.layers, { permittivity: [8, 0], top: { kind: 'parallel', depthM: 1000 } }],
  };
  const noisy = { source: { fluxWm2Hz: 1e-17 }, output: { levels: pass.output?.levels } };
  const [one, two, modes] = [pass, buried, { ...pass, ...noisy }].map((scenario) => watch.time(scenario));
  const tenth = watch.time({ ...pass, track: { ...pass.track, rows: [1, 472] } });
  return [
    ratio('Pass 1294501: a buried interface against the surface', two.cpuS / one.cpuS - 1, { atMost: 2 }),
    ratio('The same: three modes against one', modes.cpuS / one.cpuS, { atMost: 2.5 }),
    ratio('The same against its first tenth: time', one.cpuS / tenth.cpuS, { atMost: 11 }),
    ratio('The same: memory', one.peakBytes / tenth.peakBytes, { atMost: 1.2 }),
    ...(await threadRows(watch, 'Pass 1294501, with both', { ...buried, ...noisy })),
  ];
}

/** By turns, and the quicker of two tries, since a shared machine's speed drifts. */
async function threadRows(watch: Stopwatch, title: string, scenario: ScenarioInput): Promise<Row[]> {
  const tries = [1, 2, 1, 2].map((threads) => watch.time(scenario, { ...ONCE, threads }));
  const [alone, shared] = [0, 1].map((n) => (tries[n].wallS < tries[n + 2].wallS ? tries[n] : tries[n + 2]));
  return [
    { measure: `${title}, on one thread, by the clock`, value: alone.wallS, unit: 's' },
    {
      measure: 'The same: cores that it keeps busy, with planning and V8',
      value: alone.cpuS / alone.wallS,
      unit: '',
    },
    ratio('The same: two threads against one', alone.wallS / shared.wallS, { atLeast: 1.8 }),
    ratio(
      'The same: two separate runs at once, against one after the other',
      (2 * alone.wallS) / (await watch.pairS(scenario)),
    ),
  ];
}

/** RELEASE names the `echolith.cjs` of release 0.1. Without it, this build's plain mirrors stand in for it. */
function pulseRows(watch: Stopwatch): Row[] {
  const program = process.env.RELEASE;
  const pulses: ScenarioInput = {
    ...ganymede,
    track: track(54e3),
    facets: {},
    output: { levels: ['raw', 'compressed', 'sar'] },
  };
  const mirrors = watch.time(program ? pulses : { ...pulses, facets: { mirrorsOnly: true } }, {
    ...ONCE,
    program,
  });
  const cluttered = { ...pulses, layers: focused.layers };
  const whole = watch.time(cluttered, ONCE);
  const thinned = watch.time({ ...cluttered, output: { ...pulses.output, spacingM: 200 } }, ONCE);
  const buried = watch.time({ ...cluttered, layers: [...focused.layers, bed(-1000, 7)] }, ONCE);
  return [
    { measure: 'Chaos, 6,000 lines, three modes, raw, compressed and sar', value: whole.cpuS, unit: 'CPU s' },
    ratio(`The same against ${program ? 'release 0.1' : 'mirrors only'}`, whole.cpuS / mirrors.cpuS, {
      atMost: 2,
    }),
    ratio('The same: a buried interface against the surface', buried.cpuS / whole.cpuS - 1, { atMost: 2 }),
    ratio('The same with a line kept every 200 m: disk', thinned.diskBytes / whole.diskBytes),
  ];
}

export async function run(): Promise<Row[]> {
  const watch = new Stopwatch();
  try {
    const output: ScenarioInput['output'] = { levels: ['raw', 'compressed', 'sar'], spacingM: 200 };
    return [
      ...focusedRows(watch),
      ...(await passRows(watch)),
      ...(await threadRows(watch, 'Chaos, 120 km, the pulse levels', {
        ...focused,
        track: track(120e3),
        output,
      })),
      ...pulseRows(watch),
    ];
  } finally {
    watch.close();
  }
}
