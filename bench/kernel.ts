// The active surface kernel on one thread, against the plain reference and the literal sum.
import { LIGHT_SPEED_MPS } from '../src-shared/constants';
import { wavenumber } from '../src-worker/scattering/setup';
import { amplitudeAt } from '../src-worker/scattering/reference/echoes';
import { computeResponses } from '../src-worker/scattering/responses';
import { literalSum } from '../test/support/literal-sum';
import { oneLook } from '../test/support/one-look';
import { example } from './process';
import type { Row } from './row';

const LINES = 64;
const LITERAL_FACETS = 8000;

function bestCpuSeconds(work: () => unknown): number {
  const tries = [1, 2, 3].map(() => {
    const before = process.cpuUsage();
    work();
    return process.cpuUsage(before).user / 1e6;
  });
  return Math.min(...tries);
}

/** Facets a CPU second. The literal sum's chirp is unwindowed, which is its quicker case. */
export async function facetRates(): Promise<{ kernel: number; reference: number; literal: number }> {
  const scenario = example('ganymede');
  const facets = { ...scenario.facets, model: 'centerFrequency' };
  const { setup, terrain, look, shape, echoes } = await oneLook(
    { ...scenario, facets, instrument: { pulseWindow: 'none' }, output: { modes: ['active'] } },
    'active',
  );
  const all = echoes();
  const some = all.filter((_, n) => n % Math.floor(all.length / LITERAL_FACETS) === 0);
  const k = wavenumber(setup.instrument);
  return {
    kernel:
      (LINES * all.length) /
      bestCpuSeconds(() => computeResponses(setup, terrain, Array(LINES).fill(look), shape)),
    reference: all.length / bestCpuSeconds(() => echoes().map((echo) => amplitudeAt(echo, k))),
    literal:
      some.length /
      bestCpuSeconds(() =>
        literalSum(setup.instrument, some, look.referencePathM / LIGHT_SPEED_MPS - 2e-5, 4096),
      ),
  };
}

export async function run(): Promise<Row[]> {
  const { kernel, reference, literal } = await facetRates();
  return [
    { measure: 'Literal sum', value: literal / 1e6, unit: 'million facets/s' },
    { measure: 'Kernel, active surface', value: kernel / 1e6, unit: 'million facets/s' },
    {
      measure: 'Kernel against the literal sum',
      value: kernel / literal,
      unit: '×',
      target: { atLeast: 2000 },
    },
    { measure: 'Kernel against the reference', value: kernel / reference, unit: '×', target: { atLeast: 4 } },
  ];
}
