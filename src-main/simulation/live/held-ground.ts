// What outlasts a frame: the open DEMs, the route, the DEMs' spectra and the tiles.
import { LRUCache } from 'lru-cache';
import { canonical } from '../../../src-shared/api/draft';
import type { Scenario } from '../../../src-shared/scenario/scenario';
import type { SpectralLine } from '../../../src-worker/roughness/measured';
import type { Setup } from '../../../src-worker/scattering/setup';
import { holdUnder } from '../../../src-worker/terrain/stack';
import { TILE_VERTICES, tileKey, type TileSource } from '../../../src-worker/terrain/tiles';
import type { LocatedScenario } from '../../files/scenario-file';
import type { Mesh } from '../runs/groundwork';
import { DemSpectra } from '../scene/clutter';
import type { LocalRoughness } from '../scene/dem-relief';
import type { Ground } from '../scene/ground';
import { HeldDems } from '../scene/held-dems';
import type { Route } from '../scene/routes/course';
import { openScene, type Scene } from '../scene/scene';
import { tileSource } from '../scene/tile-source';

type Top = Scenario['layers'][number]['top'];

const TILE_BYTES = 96e6;
/** A spectrum serves until the track's middle has moved by this share of its length. */
const SPECTRUM_MOVE = 0.25;
const level = (elevationM: number): Top => ({ kind: 'plane', elevationM, slope: [0, 0] });
/** Above all ground, so that it holds nothing down. */
const SKY = level(1e9);

/** An interface is a sum of shapes, each at some scale, and an offset. An edit seldom changes a shape. */
interface Makeup {
  shapes: { top: Top; scale: number }[];
  offsetM: number;
}

function makeupOf({ roughness, ...rest }: Top): Makeup {
  const top = { ...rest, fineRoughness: undefined };
  const { shapes, offsetM }: Makeup =
    top.kind === 'parallel'
      ? { shapes: [], offsetM: -top.depthM }
      : top.kind === 'dem'
        ? { shapes: [{ top, scale: 1 }], offsetM: 0 }
        : { shapes: [{ top: { ...top, elevationM: 0 }, scale: 1 }], offsetM: top.elevationM };
  if (roughness?.kind === 'fbm')
    shapes.push({
      top: { ...level(0), roughness: { ...roughness, rmsStepM: 1 } },
      scale: roughness.rmsStepM,
    });
  if (roughness?.kind === 'gaussian')
    shapes.push({
      top: { ...level(0), roughness: { ...roughness, rmsHeightM: 1 } },
      scale: roughness.rmsHeightM,
    });
  return { shapes, offsetM };
}

/** Equal for two grounds that put the same places at the same metres, on the same body. */
const groundKey = ({ datums, mirrorsOnly, scenario }: Scene, ground: Ground): string =>
  canonical([ground.native([0, 0]), ground.native([1e4, 0]), datums.working, mirrorsOnly, scenario.seed]);

export class HeldGround {
  private readonly dems = new HeldDems();
  private readonly tiles = new LRUCache<string, Float32Array>({
    maxSize: TILE_BYTES,
    sizeCalculation: (tile) => tile.byteLength,
  });
  private readonly values = new Map<string, { key: string; value: unknown }>();
  private readonly ids = new LRUCache<string, number>({ max: 500 });
  private nextId = 0;
  private filesKey = '';
  private readonly spectra = new LRUCache<string, { u: number; v: number; held: DemSpectra }>({ max: 16 });

  /** `stamps` change when an input file does. */
  async open(located: LocatedScenario, stamps: readonly string[]): Promise<Scene> {
    const { layers } = located.scenario;
    const dems = layers.map(({ top }) => top.kind === 'dem' && makeupOf(top).shapes[0].top);
    const filesKey = canonical([located.folder, dems.filter(Boolean), stamps]);
    if (filesKey !== this.filesKey) await this.close();
    const held = { ...located, openDem: this.dems.open };
    const scene = await openScene(held).catch(async (error: unknown) => {
      await this.close();
      throw error;
    });
    this.filesKey = filesKey;
    return scene;
  }

  /** The value that was last made under a name, if from the same `causes`. */
  async latest<Value>(name: string, causes: unknown, make: () => Promise<Value>): Promise<Value> {
    const [key, held] = [canonical(causes), this.values.get(name)];
    const value = held?.key === key ? (held.value as Value) : await make();
    this.values.set(name, { key, value });
    return value;
  }

  async meshFor(scene: Scene, route: Route, setup: Setup, signal?: AbortSignal): Promise<Mesh> {
    const spectra = this.spectraNear(scene, route, setup);
    const roughness = await spectra.localRoughness();
    const local = roughness && { roughness, spectrum: await spectra.of(0) };
    return { spectra, tilesOf: (sizeM) => this.tilesOf(scene, route.ground, sizeM, signal, local) };
  }

  /** As `tileSource` would make them. `local` is the surface's roughness, against `spectrum`. */
  tilesOf(
    scene: Scene,
    ground: Ground,
    spacingM: number,
    signal?: AbortSignal,
    local?: { roughness: LocalRoughness; spectrum: SpectralLine[] },
  ): TileSource {
    const { layers } = scene.scenario;
    const grid = [groundKey(scene, ground), spacingM];
    const spectrum = local?.spectrum.reduce((sum, { variance }) => sum + variance, 0);
    const shapeSource = (top: Top, own: number): TileSource => {
      // The layers above stay in their places, since an interface's number seeds its random shapes.
      const alone = layers.slice(0, own + 1).map((layer, n) => ({ ...layer, top: n < own ? SKY : top }));
      const dems = alone.map((layer, n) => (layer.top.kind === 'dem' ? scene.dems[n] : undefined));
      const roughness = dems[0] && local?.roughness;
      const change = top.roughness ? undefined : scene.datums.layers[own];
      const datums = { ...scene.datums, layers: alone.map((_, n) => (n < own ? undefined : change)) };
      const bare = { ...scene, dems, datums, scenario: { ...scene.scenario, layers: alone } };
      let source: TileSource | undefined;
      return this.kept([grid, own, top, change, roughness && spectrum], async (index) =>
        (await (source ??= tileSource(bare, ground, spacingM, { signal }, roughness))(index)).slice(
          own * TILE_VERTICES,
        ),
      );
    };
    const makeups = layers.map(({ top }) => makeupOf(top));
    const sources = makeups.map(({ shapes }, own) => shapes.map(({ top }) => shapeSource(top, own)));
    const kinds = layers.map(({ top }) => top.kind);
    return this.kept([grid, makeups, kinds, scene.datums.layers, spectrum], async (index) => {
      const tile = new Float32Array((layers.length + (local ? 1 : 0)) * TILE_VERTICES);
      const square = (n: number): Float32Array => tile.subarray(n * TILE_VERTICES, (n + 1) * TILE_VERTICES);
      for (const [own, { shapes, offsetM }] of makeups.entries()) {
        const heights = square(own).fill(offsetM);
        if (kinds[own] === 'parallel') addScaled(heights, square(own - 1), 1);
        for (const [n, { scale }] of shapes.entries()) {
          const shape = await sources[own][n](index);
          addScaled(heights, shape, scale);
          if (shape.length > TILE_VERTICES) square(layers.length).set(shape.subarray(TILE_VERTICES));
        }
        if (own > 0) holdUnder(heights, square(own - 1));
      }
      return tile;
    });
  }

  async close(): Promise<void> {
    this.tiles.clear();
    this.values.clear();
    this.spectra.clear();
    this.filesKey = '';
    await this.dems.close();
  }

  private spectraNear(scene: Scene, route: Route, setup: Setup): DemSpectra {
    const { u, v, distanceM, lines } = route.flight;
    const key = canonical([
      groundKey(scene, route.ground),
      scene.dems.map(Boolean),
      setup.facets.sizeM,
      setup.instrument.centerFrequencyHz,
    ]);
    const [middle, known] = [{ u: u[lines >> 1], v: v[lines >> 1] }, this.spectra.get(key)];
    if (known && Math.hypot(known.u - middle.u, known.v - middle.v) < SPECTRUM_MOVE * distanceM[lines - 1])
      return known.held;
    const held = new DemSpectra(scene, route, setup);
    this.spectra.set(key, { ...middle, held });
    return held;
  }

  private kept(causes: unknown, make: TileSource): TileSource {
    const name = canonical(causes);
    const id = this.ids.get(name) ?? this.nextId++;
    this.ids.set(name, id);
    return async (index) => {
      const key = `${id} ${tileKey(index)}`;
      const known = this.tiles.get(key);
      if (known) return known;
      const tile = await make(index);
      this.tiles.set(key, tile);
      return tile;
    };
  }
}

function addScaled(heights: Float32Array, shape: Float32Array, scale: number): void {
  for (let n = 0; n < heights.length; n++) heights[n] += scale * shape[n];
}
