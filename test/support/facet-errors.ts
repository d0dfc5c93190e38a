import { withScratch } from '../../src-worker/kernel/kernel';
import { inLineTime, readPair } from '../../src-worker/processing/line-response';
import { Pulse } from '../../src-worker/processing/pulse';
import { computeResponses } from '../../src-worker/scattering/responses';
import { finePower, FINE_STEPS, peakOf } from '../../src-worker/signals/peak';
import {
  elevationIn,
  TILE_CELLS,
  TILE_SIDE,
  tileAt,
  tileKey,
  tilesUnder,
} from '../../src-worker/terrain/tiles';
import { oneLook } from './one-look';
import { errorDb, fbm, plane } from './scenarios';

const coarse = (model, top, point = [0, 0]) =>
  oneLook(
    {
      layers: [top],
      track: { kind: 'fixed', point, lines: 1 },
      facets: { sizeM: 500, footprintRadiusM: 30_000, model },
    },
    'active',
  );

function compressed({ plan, setup, shape, look }, responses, use) {
  return withScratch(() => {
    const pulse = new Pulse(setup, shape.samples, shape.samples);
    const echo = pulse.echo(
      inLineTime(plan, plan.lightings.active, 0, readPair(responses, shape.samples, [0]), look.offset),
    );
    return use(pulse.compress(echo, shape.samples));
  });
}

/** The strongest false echo of level ground against the true one, beyond the Hann chirp's main lobe, over places in a cell. */
export async function ghostLevelDb(model) {
  let worst = -Infinity;
  for (const point of [
    [0, 0],
    [250, 0],
    [250, 250],
    [125, 0],
    [125, 125],
    [333, 167],
    [60, 410],
  ]) {
    const look = await coarse(model, plane([3, 0.001], 0), point);
    const power = compressed(look, look.kernel(), finePower);
    const surface = peakOf(power);
    const lobe = (3 * FINE_STEPS * look.setup.instrument.sampleRateHz) / look.setup.instrument.bandwidthHz;
    worst = Math.max(
      worst,
      10 * Math.log10(Math.max(...power.subarray(Math.ceil(surface.at + lobe))) / surface.power),
    );
  }
  return worst;
}

/** The same planar facets, each cut into 16. */
function subdivided(terrain, center, radiusM) {
  const facetM = terrain.facetM / 4;
  const tiles = new Map();
  for (const [column, row] of tilesUnder([center], radiusM, facetM)) {
    const heights = Float32Array.from({ length: TILE_SIDE ** 2 }, (_, n) => {
      const point = [
        (column * TILE_CELLS + (n % TILE_SIDE)) * facetM,
        (row * TILE_CELLS + Math.floor(n / TILE_SIDE)) * facetM,
      ];
      const tile = terrain.tiles.get(tileKey(tileAt(point, terrain.facetM)));
      return tile ? elevationIn(tile, 0, point, terrain.facetM) : NaN;
    });
    tiles.set(tileKey([column, row]), heights);
  }
  return { facetM, interfaces: 1, tiles };
}

/** Over several places on rough ground. The divided facets always use the wideband model. */
export async function subdivisionErrorDb(model) {
  const [actual, expected] = [[], []];
  for (const x of [0, 7130, 15_270, 40_410]) {
    const look = await coarse(model, plane([3, 0.001], 0, { roughness: fbm(12.35) }), [x, 110]);
    const terrain = subdivided(look.terrain, look.look.center, look.setup.facets.footprintRadiusM);
    const fine = {
      ...look.setup,
      facets: { ...look.setup.facets, sizeM: terrain.facetM, model: 'wideband' },
    };
    const values = ({ samples: { re, im } }) => [...re, ...im];
    actual.push(...compressed(look, look.kernel(), values));
    expected.push(...compressed(look, computeResponses(fine, terrain, [look.look], look.shape), values));
  }
  return errorDb(actual, expected);
}
