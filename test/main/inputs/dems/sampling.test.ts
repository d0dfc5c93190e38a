import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openDem } from '../../../../src-main/inputs/dems/dem';
import { MARS_LONLAT } from '../../../support/dem-files';
import { expectNear, expectRefusal, heightsAt, madeDem, madeFile, onBothBackEnds } from './back-ends';

const DEGREE = Math.PI / 180;
const saddle = (x, y) => 100 + 0.02 * x - 0.01 * y + 1e-6 * x * y;
const plane = (x, y) => 0.3 * x - 0.2 * y;
/** Linear in body-fixed x and y, so it is smooth across the seam and the poles. */
const tilt = (lon, lat) => 1000 * Math.cos(lat * DEGREE) * Math.cos((lon - 30) * DEGREE);

onBothBackEnds('sampling', () => {
  it.each([
    ['north up', [0, 100, 0, 30_000, 0, -100]],
    ['south up, with oblong pixels', [0, 50, 0, 0, 0, 130]],
    ['rotated', [0, 80, 60, 15_000, 60, -80]],
  ])('is bilinear across blocks, %s', async (_, transform) => {
    const value = transform[2] === 0 ? saddle : plane;
    const dem = await madeDem({ width: 300, height: 300, transform, value });
    const pixels = fc.sample(fc.tuple(fc.integer({ min: 5, max: 2995 }), fc.integer({ min: 5, max: 2995 })), {
      seed: 1,
    });
    const points = [...pixels, [2560, 2560]].map(([u, v]) =>
      [0, 3].map((k) => transform[k] + (u * transform[k + 1] + v * transform[k + 2]) / 10),
    );
    expectNear(
      await heightsAt(dem, 'map', points, 90),
      points.map(([x, y]) => value(x, y)),
      1e-8,
    );
  });

  it('gives a pixel at its centre beside nodata, clamps the outer half pixel, and is NaN beyond', async () => {
    const value = (x, y, column, row) => (column === 2 ? -1 : 10 * row + column + 0.1);
    const transform = [1e6 + 0.1, 0.7, 0, 0, 0, -0.7];
    const dem = await madeDem({ width: 3, height: 2, transform, value, words: ['-a_nodata', '-1'] });
    const pixels = [
      [1.5, 1.5],
      [1.51, 1.5],
      [0, 0],
      [0.2, 2],
      [-0.01, 1],
      [1, 2.01],
      [NaN, 1],
    ];
    const points = pixels.map(([u, v]) => [transform[0] + 0.7 * u, -0.7 * v]);
    expect(await heightsAt(dem, 'map', points)).toEqual([11.1, NaN, 0.1, 10.1, NaN, NaN, NaN]);
    await expectRefusal(dem.toLonLat(Float64Array.of(0, 0)), /made.tif has no CRS/);
    await expectRefusal(heightsAt(dem, 'lonlat', [[0, 0]]), /made.tif has no CRS/);
  });

  it.each([
    ['0–360°', 360, 180, [0, 1, 0, 90, 0, -1]],
    ['±180°, south up', 360, 180, [-180, 1, 0, -90, 0, 1]],
    ['a repeated edge column', 361, 181, [-180.5, 1, 0, 90.5, 0, -1]],
    ['half a pixel short', 360, 180, [-180, 0.9987, 0, 90, 0, -0.9987]],
  ])('is smooth across the seam and the poles: %s', async (_, width, height, transform) => {
    const dem = await madeDem({ width, height, transform, crs: MARS_LONLAT, value: tilt });
    const longitudes = [-540, -180.2, -180, -0.3, 0, 0.2, 179.8, 359.9, 360];
    const points = longitudes.flatMap((lon) => [-90, -89.8, 3, 89.7, 90].map((lat) => [lon, lat]));
    // Bilinear error is at most h²/8 of the curvature on each axis; clamping would miss by 4 m or more.
    expectNear(
      await heightsAt(dem, 'lonlat', points),
      points.map(([lon, lat]) => tilt(lon, lat)),
      0.13,
    );
    expect(await heightsAt(dem, 'lonlat', [[0, 90.1]])).toEqual([NaN]);
  });

  it('converts to the raster’s own longitudes', async () => {
    const dem = await madeDem({
      width: 20,
      height: 10,
      transform: [170, 1, 0, 5, 0, -1],
      crs: MARS_LONLAT,
      value: tilt,
    });
    expect([...(await dem.toMap(Float64Array.of(-175, 1, 535, 2)))]).toEqual([185, 1, 175, 2]);
    expect(dem.description.bounds).toEqual({ west: 170, east: 190, south: -5, north: 5 });
  });

  it.each([
    ['GTiff', 'made.tif'],
    ['ENVI', 'made.img'],
  ])('removes relief finer than the spacing and keeps slopes, in %s', async (format, name) => {
    const value = (x, y) =>
      plane(x, y) + 5 * Math.sin((2 * Math.PI * x) / 50) + 5 * Math.cos((2 * Math.PI * y) / 50);
    const dem = await openDem(
      await madeFile({ width: 700, height: 700, transform: [0, 2, 0, 1400, 0, -2], value, format }, name),
    );
    const points = [
      [412.3, 700],
      [513, 520.9],
      [862.5, 901],
    ];
    for (const spacingM of [150, 450]) {
      expectNear(
        await heightsAt(dem, 'map', points, spacingM),
        points.map(([x, y]) => plane(x, y)),
        0.7,
      );
    }
    expectNear(
      await heightsAt(dem, 'map', points, 3),
      points.map(([x, y]) => value(x, y)),
      0.1,
    );
  });

  it('samples a file with overviews as it does one without', async () => {
    const value = (x, y, column, row) => (column * 7919 + row * 104729) % 1000;
    const plain = { width: 600, height: 600, transform: [0, 1, 0, 600, 0, -1], value };
    const reduced = { ...plain, format: 'COG', words: ['-co', 'BLOCKSIZE=128'] };
    const height = async (file) => heightsAt(await madeDem(file), 'map', [[301, 222]], 60);
    expect(await height(reduced)).toEqual(await height(plain));
  });

  it('keeps a slope true up to the edge while it averages', async () => {
    const dem = await madeDem({ width: 100, height: 100, transform: [0, 10, 0, 1000, 0, -10], value: plane });
    const points = [
      [5, 995],
      [17, 31],
      [500, 500],
      [980, 444],
    ];
    expectNear(
      await heightsAt(dem, 'map', points, 100),
      points.map(([x, y]) => plane(x, y)),
      1e-9,
    );
  });

  it('gives close points, which the kernel takes, the same means as plain code does', async () => {
    // Rough, with holes, and so near the pole that a box's width changes from row to row.
    const value = (x, y, column, row) =>
      (column * 7 + row * 13) % 1997 === 0 ? -1 : 100 * Math.sin(column * row);
    const transform = [10, 0.02, 0, 86, 0, -0.005];
    const dem = await madeDem({
      width: 4400,
      height: 280,
      transform,
      crs: MARS_LONLAT,
      value,
      words: ['-a_nodata', '-1'],
    });
    const points = Array.from({ length: 60 * 60 }, (_, n) => [
      9.9 + 0.1 * (n % 60),
      86.02 - 0.025 * Math.floor(n / 60),
    ]);
    for (const spacingM of [50, 400, 1500, 3300]) {
      const close = await heightsAt(dem, 'lonlat', points, spacingM);
      // With one at the far end, they span too many blocks for the kernel.
      const [, ...plain] = await heightsAt(dem, 'lonlat', [[97.9, 85], ...points], spacingM);
      expect(close.map(Number.isNaN)).toEqual(plain.map(Number.isNaN));
      expect(plain.filter(Number.isFinite).length).toBeGreaterThan(2000);
      expectNear(close.filter(Number.isFinite), plain.filter(Number.isFinite), 1e-9);
    }
  });

  it('gives a point one value, whatever came with it or before it', async () => {
    const value = (lon, lat, column, row) => (column * 7919 + row * 104729) % 1000;
    const file = await madeFile({
      width: 3600,
      height: 100,
      transform: [0, 0.1, 0, 90, 0, -0.1],
      crs: MARS_LONLAT,
      type: 'Int16',
      value,
    });
    const points = Array.from({ length: 200 }, (_, i) => [i * 13.7, 90 - (i / 200) ** 2 * 9]);
    const [first, second] = [await openDem(file), await openDem(file)];
    const together = await heightsAt(first, 'lonlat', points, 15_000);
    const apart = await Promise.all(
      points.toReversed().map((point) => heightsAt(second, 'lonlat', [point], 15_000)),
    );
    expect(apart.flat().reverse()).toEqual(together);
    expect(together.filter(Number.isNaN)).toEqual([]);
  });

  it.each([[], ['-co', 'TILED=YES', '-co', 'COMPRESS=DEFLATE']].map((words) => [words]))(
    'draws an overview in place, north up %j',
    async (words) => {
      const dem = await madeDem(
        { width: 601, height: 403, transform: [0, 10, 0, 0, 0, 10], value: saddle, words },
        { offsetM: 7 },
      );
      const picture = await dem.overview({ minX: 0, maxX: 8000, minY: 0, maxY: 4000, columns: 40, rows: 25 });
      const expected = Array.from(
        picture,
        (_, i) => saddle(200 * (i % 40) + 100, 3920 - 160 * Math.floor(i / 40)) + 7,
      );
      const onRaster = (_, i) => i % 40 < 29;
      expectNear(
        picture.filter((v, i) => onRaster(v, i) && i >= 40),
        expected.filter((v, i) => onRaster(v, i) && i >= 40),
        1e-8,
      );
      expect(picture.filter(Number.isNaN)).toHaveLength(250);
    },
  );
});
