import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { cluttergram, compare, openRun } from '../../../../src-main/index';
import { compareRun } from '../../../../src-main/outputs/comparison/compare';
import { excessAt } from '../../../../src-main/outputs/comparison/excess';
import { NetcdfFile } from '../../../../src-main/outputs/exports/netcdf-file';
import { sampleAt } from '../../../../src-main/outputs/radargrams/readings';
import { openRun as openStored } from '../../../../src-main/simulation/store/run';
import { dataFile, lacksData } from '../../../support/data';
import { scratchFolder } from '../../../support/scratch';

const [TABLE, IMAGE, LABEL] = ['geom.tab', 'rgram.img', 'rgram.lbl'].map((end) =>
  dataFile(`radargrams/korolev_554201_${end}`),
);
const COLUMNS = 450;
const home = scratchFolder();
const folder = join(home, 'korolev_554201_geom');

const image = () => new Float32Array(new Uint8Array(readFileSync(IMAGE)).buffer);
const areoidDelaysS = () =>
  readFileSync(TABLE, 'utf8')
    .trim()
    .split('\n')
    .map((row) => {
      const [areoidKm, radiusKm] = row.split(',').slice(4, 6).map(Number);
      return (2000 * (radiusKm - areoidKm)) / 299_792_458;
    });

function correlation(a, b) {
  const [x, y] = [a, b].map((values) => {
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    return values.map((value) => value - mean);
  });
  const dot = (p, q) => p.reduce((sum, value, n) => sum + value * q[n], 0);
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

/** On lines 2491 to 3190, counted from 1: cut off at 0.01, averaged over 3 columns × 5 lines. */
function blockLogs(powerAt) {
  const logs: number[] = [];
  for (let column = 0; column < COLUMNS; column += 3) {
    for (let line = 2491; line <= 3190; line += 5) {
      let sum = 0;
      for (let n = 0; n < 15; n++) sum += Math.min(0.01, powerAt(column + (n % 3), line + Math.floor(n / 3)));
      logs.push(Math.log(sum / 15));
    }
  }
  return logs;
}

/** The definition, with nothing of the product's own comparison. */
function plainScore(level) {
  const [product, measured, delaysS] = [openRun(folder).product('active', level), image(), areoidDelaysS()];
  const simulated = delaysS.map((areoidS, column) => {
    const powerW = product.powerW(column);
    return Float64Array.from({ length: 3601 }, (_, line) => {
      const place = (areoidS + (line - 1800) * 37.5e-9 - product.startS[column]) * product.sampleRateHz;
      const at = Math.floor(place);
      return (powerW[at] ?? 0) * (at + 1 - place) + (powerW[at + 1] ?? 0) * (place - at);
    });
  });
  const observed = blockLogs((column, line) => measured[(line - 1) * COLUMNS + column]);
  let best = { correlation: -1, gainDb: 0, shift: 0 };
  for (let shift = -6; shift <= 6; shift++) {
    for (let gainDb = 90; gainDb <= 106; gainDb += 2) {
      const [gain, noise] = [10 ** (gainDb / 10), 10 ** -4.15];
      const score = correlation(
        observed,
        blockLogs((column, line) => gain * simulated[column][line - shift] + noise),
      );
      if (score > best.correlation) best = { correlation: score, gainDb, shift };
    }
  }
  return best;
}

function written(name, data) {
  writeFileSync(join(home, name), data);
  return join(home, name);
}

describe.skipIf(lacksData)('the measured radargram of Korolev', () => {
  beforeAll(async () => {
    const { tables } = await cluttergram(TABLE, dataFile('dem/MOLA_R_KOROLEV.tif'), home);
    expect(tables).toMatchObject([{ status: 'simulated', columns: COLUMNS }]);
  }, 180_000);

  it.each([
    ['expected', 0.82],
    ['multilook', 0.8],
  ] as const)(
    'is matched by %s to %f, with no setting given',
    async (level, least) => {
      const [plain, own] = [plainScore(level), await compare(folder, IMAGE, { level })];
      expect(plain.correlation).toBeGreaterThan(least);
      expect(Math.abs(own.correlation - plain.correlation)).toBeLessThan(0.01);
      expect(Math.abs(own.gainDb - plain.gainDb)).toBeLessThan(1.5);
      expect(own.shiftSamples).toBe(plain.shift);
      expect(Math.log10(own.noise)).toBeCloseTo(-4.15, 1);
      expect(own.cutOff).toBeCloseTo(0.01, 6);
    },
    60_000,
  );

  it("leaves the ice mound's layers unexplained, and neither its surface nor the empty sky", async () => {
    const compared = await compareRun(openStored(folder), IMAGE);
    const [sky, surface, layer] = [25, 29.7, 32.4].map((us) => excessAt(compared, 'datum', 168, us * 1e-6));
    expect(Math.abs(sky.overNoiseDb)).toBeLessThan(2);
    expect(surface.overNoiseDb).toBeGreaterThan(15);
    expect(Math.abs(surface.overSimulatedDb)).toBeLessThan(3);
    expect(layer.overSimulatedDb).toBeGreaterThan(6);
    expect(excessAt(compared, 'datum', 168, 1)).toBeNull();
  });

  it("finds the gain and shift given to the run's own NumPy export, and none in its NetCDF", async () => {
    const run = openRun(folder);
    const { startS, sampleRateHz } = run.product('active', 'expected');
    const { file } = await run.export(join(home, 'own.npy'), { level: 'expected' });
    await expect(compare(folder, file)).rejects.toThrow(/own.npy has no axes.*own.json/);
    const bytes = new Uint8Array(readFileSync(file));
    new Float32Array(bytes.buffer, 128).forEach((watts, n, all) => (all[n] = 1000 * watts));
    writeFileSync(file, bytes);
    written(
      'own.json',
      JSON.stringify({ sampleRateHz, startS: Array.from(startS, (ownS) => ownS + 3 / sampleRateHz) }),
    );
    const moved = { correlation: expect.closeTo(1, 3), gainDb: expect.closeTo(30, 1), shiftSamples: 3 };
    expect(await compare(folder, file)).toMatchObject(moved);
    await run.export(join(home, 'own_sim.img'));
    expect((await compare(folder, join(home, 'own_sim.img'))).gainDb).toBeCloseTo(0, 1);
    await run.export(join(home, 'own.nc'));
    expect(await compare(folder, join(home, 'own.nc'))).toMatchObject({
      ...moved,
      gainDb: expect.closeTo(0, 1),
      shiftSamples: 0,
    });
  }, 60_000);

  it('reads the same picture from NetCDF in decibels, with delay as its first axis', async () => {
    const file = await NetcdfFile.create(join(home, 'other.nc'));
    file.dimension('sample', 3600, 'Sample');
    file.dimension('trace', COLUMNS, 'Trace');
    file.column(
      'delay',
      'sample',
      Float64Array.from({ length: 3600 }, (_, n) => (n - 1799) * 0.0375),
      { units: 'us' },
    );
    file.column('start', 'trace', Float64Array.from(areoidDelaysS()), { units: 's' });
    file.matrix('echo', ['sample', 'trace'], 100, { units: 'dB' }).write_slice(
      [
        [0, 3600],
        [0, COLUMNS],
      ],
      image().map((power) => 10 * Math.log10(power)),
    );
    file.close();
    const [ours, theirs] = [await compare(folder, IMAGE), await compare(folder, join(home, 'other.nc'))];
    expect(theirs).toMatchObject({
      correlation: expect.closeTo(ours.correlation, 2),
      shiftSamples: ours.shiftSamples,
    });
  }, 60_000);

  it("gives the file's own value at a delay, from a label in another letter case", async () => {
    written('upper.IMG', readFileSync(IMAGE));
    const { measured, comparison } = await compareRun(
      openStored(folder),
      written('UPPER.LBL', readFileSync(LABEL)),
    );
    const reading = sampleAt(
      measured,
      measured.shown,
      'delay',
      170,
      areoidDelaysS()[170] + (2700 - 1800) * 37.5e-9,
    );
    expect(reading!.powerDbw + comparison.gainDb).toBeCloseTo(
      10 * Math.log10(image()[2699 * COLUMNS + 170]),
      3,
    );
  }, 60_000);

  it.each([
    ['cut', 4e6, (label) => label, /cut.img is cut off/],
    [
      'short',
      4 * 3600 * 449,
      (label) => label.replace('= 450', '= 449'),
      /short.img has 449 columns.*450 rows/,
    ],
    [
      'number',
      Infinity,
      (label) => label.replaceAll('554201', '554301'),
      /number.img is of another pass.*554301/,
    ],
    [
      'place',
      Infinity,
      () => readFileSync(dataFile('radargrams/s_00592101_rgram.lbl'), 'utf8').replace('= 944', '= 450'),
      /place.img is of another pass.*81.2/,
    ],
  ])('refuses %s.img by name', async (name, bytes, edit, message) => {
    written(`${name}.lbl`, edit(readFileSync(LABEL, 'utf8')));
    await expect(
      compare(folder, written(`${name}.img`, readFileSync(IMAGE).subarray(0, bytes))),
    ).rejects.toThrow(message);
  });
});
