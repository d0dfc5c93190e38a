import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeReport } from '../../../../src-main/outputs/reports/write-report';
import { simulate } from '../../../../src-main/simulation/runs/simulate';
import { readManifest, writeManifest } from '../../../../src-main/simulation/store/run';
import { SOFTWARE_VERSION } from '../../../../src-shared/version';
import { echolith } from '../../../support/cli';
import { locatedScenario, plane } from '../../../support/scenarios';
import { scratchFolder } from '../../../support/scratch';
import { simulated } from '../../../support/simulated';
import { FIXTURE, levelDem, onDem, pool, SMALL } from '../../simulation/sweeps/sweeping';

const lacksPoppler = Boolean(spawnSync('pdftotext', ['-v']).error) && !process.env.CI;
const poppler = (file, ...flags) => execFileSync('pdftotext', [...flags, file, '-'], { encoding: 'utf8' });
const pagesOf = (file) =>
  poppler(file, '-raw')
    .split('\f')
    .map((page) => page.replace(/\s+/g, ' '));

async function reportOf(folder, options = {}) {
  const file = join(scratchFolder(), 'report.pdf');
  const outcome = await writeReport(folder, file, options);
  return { ...outcome, file, first: pagesOf(file)[0], text: pagesOf(file).join(' ') };
}

describe.skipIf(lacksPoppler)("a run's report", () => {
  const home = scratchFolder();
  const [run, dem] = [join(home, 'run'), join(home, 'ground.tif')];

  beforeAll(async () => {
    await levelDem(dem, 0);
    const layers = [...onDem('ground.tif').layers, { name: 'ocean', ...plane([80, 0], -1460) }];
    const input = {
      ...SMALL,
      name: 'Pass 7',
      layers,
      instrument: { preset: 'reason-hf' },
      source: { fluxWm2Hz: 1e-14 },
    };
    await simulate(locatedScenario(input, home), run, { pool });
  });

  test('leads with the verdict, and has every part in order', async () => {
    const { first, text, warnings } = await reportOf(run, { sweepFolder: FIXTURE });
    expect(first).toMatch(
      /Pass 7 Verdict Ocean: verdict withheld. Withheld: The simulated ground ends.* Use the wideband model.* Surface: at best, seen on 100% of the track in active mode, 0% with the radio source on/,
    );
    expect(text).toMatch(/Ocean Active [^%]* withheld /);
    const checksum = createHash('sha256').update(readFileSync(dem)).digest('hex');
    const parts = [
      'Best case: The facets are mirrors',
      'Over the sweep',
      'Ground track',
      'Altitude 400 km',
      'Transmitted power 10 W (assumed)',
      'Radargrams',
      'Delay (µs)',
      'Radar equation, active',
      'Delay after the surface echo (µs)',
      'The sweep starts from other settings than the run',
      'Preset: RIME (JUICE)',
      'Pulse repetition of 100 Hz: Echolith has no published value',
      `Simulated with Echolith ${SOFTWARE_VERSION}`,
      checksum,
      'doi:10.1109/TGRS.2019.2945079',
    ];
    let from = 0;
    for (const part of parts) expect((from = text.indexOf(part, from)), part).toBeGreaterThan(0);
    // Its reader has none of the author's folders.
    expect(text).not.toMatch(/[\w.]\/[\w-]+\.tif/);
    expect(warnings).toEqual([]);
  });

  test('says so when the DEM has changed or gone, and takes other thresholds', async () => {
    await levelDem(dem, 50);
    const changed = await reportOf(run, { thresholds: { minSnrDb: -90, minScrDb: -90 } });
    expect(changed.first).toContain('The map is left out: ground.tif has changed');
    expect(changed.first).toContain(
      'Surface: at best, seen on 100% of the track in active mode, 100% with the radio source on',
    );
    rmSync(dem);
    const gone = await reportOf(run);
    expect(gone.warnings).toEqual([expect.stringMatching(/map is left out: ground.tif is missing/)]);
    expect(gone.text).toMatch(/Ocean: verdict withheld.*The map is left out.*Radargrams/);
    expect(gone.text).not.toContain(home);
  });

  test('many layers, long names and many warnings stay whole and within the margins', async () => {
    const layers = Array.from({ length: 6 }, (_, n) => ({
      name: `${'Ледяной<&>'.repeat(19)} ${n}`,
      ...plane([3 + n, 0], -300 * n),
    }));
    const input = {
      ...SMALL,
      name: 'A long title '.repeat(38),
      description: 'Word '.repeat(999),
      layers,
      output: { modes: ['active'] },
    };
    const { folder } = await simulated(input, { pool });
    const warnings = Array.from(
      { length: 80 },
      (_, n) => `Caution ${n}: ${'mind the gap '.repeat(n % 30)}end.`,
    );
    writeManifest(folder, { ...readManifest(folder), warnings });
    const { file, first, text, pages } = await reportOf(folder);
    expect(first).toContain('80 warnings bear on these results');
    expect(text.match(/Caution \d+:/g)).toHaveLength(80);
    expect(text).toContain(`page ${pages} of ${pages}`);
    const words = [
      ...poppler(file, '-bbox').matchAll(/xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)"/g),
    ].map((match) => match.slice(1).map(Number));
    expect(words.length).toBeGreaterThan(2000);
    const isFooter = (top) => top > 800 && top < 805;
    expect(
      words.filter(
        ([left, top, right, bottom]) => left < 56 || right > 540 || (bottom > 787 && !isFooter(top)),
      ),
    ).toEqual([]);
  });
});

describe('echolith report', () => {
  test.skipIf(lacksPoppler)("writes a sweep's report", async () => {
    const file = join(scratchFolder(), 'sweep.PDF');
    const { status, stdout } = await echolith(['report', FIXTURE, '--to', file, '--json']);
    expect([status, JSON.parse(stdout).pages]).toEqual([0, pagesOf(file).length - 1]);
    expect(pagesOf(file)[0]).toMatch(
      /Rock: at best, seen on at least half of the track in 4 of 4 cases in active mode, 2 of 4 in noisy active.*Reference window: 100, 400 µs/,
    );
    expect(pagesOf(file).join(' ')).toMatch(/Flux 10\S+ W\/m²\/Hz \(varied.*Track detected/);
  });

  test('refuses what it cannot report on, and writes nothing', async () => {
    const [unfinished, file] = [scratchFolder(), join(scratchFolder(), 'report.pdf')];
    cpSync(FIXTURE, unfinished, { recursive: true });
    rmSync(join(unfinished, 'cases', readdirSync(join(unfinished, 'cases'))[0]));
    for (const [words, message] of [
      [[unfinished, '--to', file], /unfinished sweep/],
      [[scratchFolder(), '--to', file], /neither an Echolith run nor a sweep/],
      [[FIXTURE, '--to', `${file}.docx`], /\.pdf\./],
    ] as const) {
      expect(await echolith(['report', ...words])).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(message),
      });
    }
    expect(existsSync(file)).toBe(false);
  });
});

test.skipIf(lacksPoppler)(
  'a focused run reports its roughness, focusing, clutter and targets',
  async () => {
    const fineRoughness = { kind: 'exponential', rmsHeightM: 2, correlationM: 80 };
    const run = await simulated({
      track: {
        kind: 'drawn',
        points: [
          [0, 0],
          [2000, 0],
        ],
      },
      layers: [plane([3.15, 0], 0, { fineRoughness })],
      targets: [{ point: [1000, 3000], depthM: 200, rcsM2: 1e6 }],
      facets: { sizeM: 500, clutterDelayS: 8e-6 },
      sar: { apertureM: 20_000, spacingM: 500, permittivity: 3 },
      output: { modes: ['active'], levels: ['expected'] },
    });
    const { text } = await reportOf(run.folder);
    for (const words of [
      'Exponential fine roughness of 2 m rms, correlated over 80 m',
      '20 km, Hann window',
      '500 m apart',
      '5 columns of',
      'Simulated to 8 µs after the nadir echo',
      'at (1000, 3000) on the map, 200 m below the surface',
      'Point target',
      'Expected power',
    ])
      expect(text.normalize('NFKC')).toContain(words.normalize('NFKC'));
  },
  60_000,
);
