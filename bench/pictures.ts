// The time to a picture, from start to exit, beside simc's.
import { example, Stopwatch } from './process';
import { ratio, type Row } from './row';
import { sharadJobs } from './sharad';
import { simcSeconds } from './simc';

/** CPU seconds that simc takes on the machine of docs/performance.md, for when there is no copy to run. */
const SIMC_BASELINE_S = { pass: 230, korolev: 19.5 };

function sharadRows(watch: Stopwatch): Row[] {
  const jobs = sharadJobs();
  if (!jobs) return [];
  const rows: Row[] = [];
  for (const [job, title, floors] of [
    ['pass', 'Pass 1294501', { multilook: 20, expected: 30 }],
    ['korolev', 'Korolev', { multilook: 4 }],
  ] as const) {
    const measuredS = simcSeconds(jobs[job], watch.path('simc'));
    const simcS = measuredS ?? SIMC_BASELINE_S[job];
    rows.push({ measure: `${title}: simc${measuredS ? '' : ', not run here'}`, value: simcS, unit: 'CPU s' });
    for (const [level, atLeast] of Object.entries(floors)) {
      const { cpuS, peakBytes, diskBytes } = watch.time(jobs[job].scenario(level as keyof typeof floors));
      rows.push(
        { measure: `${title}, ${level}`, value: cpuS, unit: 'CPU s' },
        ratio('The same: speed against simc', simcS / cpuS, { atLeast }),
      );
      if (job === 'pass' && level === 'multilook')
        rows.push(
          { measure: 'The same: disk', value: diskBytes / 1e6, unit: 'MB', target: { atMost: 100 } },
          { measure: 'The same: peak memory', value: peakBytes / 1e6, unit: 'MB', target: { atMost: 500 } },
        );
    }
  }
  return rows;
}

export async function run(): Promise<Row[]> {
  const watch = new Stopwatch();
  try {
    const { cpuS, diskBytes } = watch.time(example('europa'), { repeats: 1 });
    return [
      ...sharadRows(watch),
      { measure: 'The demo: two interfaces, three modes', value: cpuS, unit: 'CPU s' },
      { measure: 'The same: disk', value: diskBytes / 1e6, unit: 'MB', target: { atMost: 61 } },
    ];
  } finally {
    watch.close();
  }
}
