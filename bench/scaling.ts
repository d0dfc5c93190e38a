// How the time of a whole run grows with its layers, modes, threads and length, and with its clutter.
import { CLUTTERGRAM_ROUGHNESS } from '../src-shared/scenario/fine-roughness';
import type { ScenarioInput } from '../src-shared/scenario/scenario';
import { example, Stopwatch } from './process';
import { ratio, type Row } from './row';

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
  const [alone, shared] = [1, 2].map((threads) => watch.time(long, { ...ONCE, threads }));
  return [
    { measure: 'Chaos, 300 km, active, multilook', value: one.cpuS, unit: 'CPU s' },
    ratio('The first buried interface against the surface', (two - one.cpuS) / one.cpuS, { atMost: 2 }),
    ratio('The second buried interface against the surface', (three - two) / one.cpuS, { atMost: 2 }),
    ratio('Three modes against one', modes.cpuS / one.cpuS, { atMost: 2.5 }),
    ratio('A track ten times longer: time', alone.cpuS / one.cpuS, { atMost: 11 }),
    ratio('A track ten times longer: memory', alone.peakBytes / one.peakBytes, { atMost: 1.2 }),
    { measure: 'That track on one thread, by the clock', value: alone.wallS, unit: 's' },
    ratio('The same: two threads against one', alone.wallS / shared.wallS),
  ];
}

async function threadRows(watch: Stopwatch): Promise<Row[]> {
  const output: ScenarioInput['output'] = { levels: ['raw', 'compressed', 'sar'], spacingM: 200 };
  const long = { ...focused, track: track(120e3), output };
  const [alone, shared] = [1, 2].map((threads) => watch.time(long, { ...ONCE, threads }).wallS);
  return [
    { measure: 'Chaos, 120 km, the pulse levels, on one thread, by the clock', value: alone, unit: 's' },
    ratio('The same: two threads against one', alone / shared, { atLeast: 1.8 }),
    ratio(
      'The same: two separate runs at once, against one after the other',
      (2 * alone) / (await watch.pairS(long)),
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
  return [
    { measure: 'Chaos, 6,000 lines, three modes, raw, compressed and sar', value: whole.cpuS, unit: 'CPU s' },
    ratio(`The same against ${program ? 'release 0.1' : 'mirrors only'}`, whole.cpuS / mirrors.cpuS, {
      atMost: 2,
    }),
    ratio('The same with a line kept every 200 m: disk', thinned.diskBytes / whole.diskBytes),
  ];
}

export async function run(): Promise<Row[]> {
  const watch = new Stopwatch();
  try {
    return [...focusedRows(watch), ...(await threadRows(watch)), ...pulseRows(watch)];
  } finally {
    watch.close();
  }
}
