import { stepOver, type Stretch } from './knots';
import { fitsProbe, PROBED_LINES } from './probe';
import type { Station } from './survey';

/** With this share of buried rays jumping between knots, even jumps that scramble a beam keep the error under −35 dB. */
const SAFE_JUMPS = 1e-3;
/** For an estimate that does not probe: what shallow rough layers turn out to allow. */
const LIKELY_JUMPS = 4e-3;
/** −39 dB midway between knots, where the error is at its worst. */
const PROBED_ERROR = 1.25e-4;
/** A probe runs on one thread, so it must be short, and small beside what it could save. */
const PROBE = { mostBeams: 1.5e8, leastGain: 8 };

interface Pace {
  stretch: Stretch;
  bandStep: number;
  jumpsPerLine: number;
}

function pacesOf(stretches: readonly Stretch[], stations: readonly Station[]): Pace[] {
  let index = 0;
  return stretches.map((stretch) => {
    let [bandStep, jumpsPerLine] = [Infinity, 0];
    for (; stations[index]?.line <= stretch[1]; index++) {
      bandStep = Math.min(bandStep, stations[index].knotStep);
      jumpsPerLine = Math.max(jumpsPerLine, stations[index].jumpsPerLine);
    }
    return { stretch, bandStep: stepOver(stretch, bandStep), jumpsPerLine };
  });
}

/** The spacing of knots on each stretch. `probe` measures the error of a spacing; it grows in step with the jumps. */
export async function knotSteps(
  stretches: readonly Stretch[],
  stations: readonly Station[],
  beamsPerLine: number,
  probe?: (stretch: Stretch, step: number) => Promise<number>,
): Promise<number[]> {
  const paces = pacesOf(stretches, stations);
  const stepOf = ({ bandStep, jumpsPerLine }: Pace, jumps: number): number =>
    Math.max(1, Math.floor(Math.min(bandStep, jumps / jumpsPerLine)));
  const linesOf = ({ stretch: [first, last] }: Pace): number => last - first + 1;
  const saving = paces.reduce(
    (sum, pace) => sum + linesOf(pace) * (1 / stepOf(pace, SAFE_JUMPS) - 1 / pace.bandStep),
    0,
  );
  const longest = paces.reduce((best, pace) => (linesOf(pace) > linesOf(best) ? pace : best));
  const { stretch, bandStep, jumpsPerLine } = longest;
  const pays = saving > PROBE.leastGain * PROBED_LINES && beamsPerLine * PROBED_LINES < PROBE.mostBeams;
  let jumps = SAFE_JUMPS;
  if (pays && jumpsPerLine > 0 && fitsProbe(stretch, bandStep)) {
    jumps = probe
      ? bandStep * jumpsPerLine * Math.min(1.001, PROBED_ERROR / (await probe(stretch, bandStep)))
      : LIKELY_JUMPS;
  }
  return paces.map((pace) => stepOf(pace, Math.max(SAFE_JUMPS, jumps)));
}
