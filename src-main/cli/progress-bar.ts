import type { RunProgress } from '../../src-shared/runs/progress';
import { formatTime } from '../../src-shared/units';

const WIDTH = 30;

/** Redraws one line on a terminal. In a log, it writes a line at each fifth of the way. */
export function progressBar(): (progress: RunProgress) => void {
  const { stderr } = process;
  let shown = 0;
  return ({ done, secondsLeft }) => {
    const stage = Math.floor(done * (stderr.isTTY ? 200 : 5));
    if (stage === shown) return;
    shown = stage;
    const filled = Math.round(done * WIDTH);
    const left = secondsLeft === null || done === 1 ? '' : `, ${formatTime(Math.ceil(secondsLeft), 2)} left`;
    const text = `[${'#'.repeat(filled)}${'-'.repeat(WIDTH - filled)}] ${Math.floor(100 * done)}%${left}`;
    stderr.write(stderr.isTTY ? `\r${text}\x1b[K${done === 1 ? '\n' : ''}` : `${text}\n`);
  };
}
