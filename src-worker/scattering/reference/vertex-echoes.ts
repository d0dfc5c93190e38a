// The triangles of a buried interface, from its echo at their corners.
import { BuriedPoints } from '../../buried/buried-points';
import type { Look } from '../../geometry/look';
import { HeightField } from '../../terrain/height-field';
import { TILE_CELLS, TILE_SIDE, type Terrain } from '../../terrain/tiles';
import type { Dimming } from '../dimming';
import type { Setup } from '../setup';
import { buriedIntegrand, type VertexEcho } from './buried-integrand';
import type { Echo } from './echoes';
import type { Triangle } from './mesh';

export function vertexEchoesOf(
  setup: Setup,
  terrain: Terrain,
  look: Look,
  dimming: Dimming,
): (triangle: Triangle, level: number) => Echo | undefined {
  const [buried, byTile] = [
    new BuriedPoints(setup, new HeightField(terrain)),
    new Map<string, VertexEcho[] | undefined>(),
  ];
  const areaM2 = terrain.facetM ** 2 / 2;
  return (triangle, level) => {
    const [column, row] = triangle[0].map((cell) => Math.floor(cell / TILE_CELLS));
    const key = [column, row, level].join();
    if (!byTile.has(key))
      byTile.set(
        key,
        buried.choose([column, row], level)
          ? buriedIntegrand(setup, buried, level, look, dimming.seenFrom(look))
          : undefined,
      );
    const echoes = byTile.get(key);
    if (!echoes) return undefined;
    const corners = triangle.map(
      ([i, j]) => echoes[(j - row * TILE_CELLS) * TILE_SIDE + i - column * TILE_CELLS],
    );
    const meanOf = (valueOf: (echo: VertexEcho) => number): number =>
      corners.reduce((sum, echo) => sum + valueOf(echo), 0) / 3;
    const [pathM, perStrength] = [meanOf((echo) => echo.pathM), 1 / (8 * Math.PI * areaM2)];
    if (Number.isNaN(pathM)) return undefined;
    return {
      interface: level,
      ground: [(triangle[0][0] + 0.5) * terrain.facetM, (triangle[0][1] + 0.5) * terrain.facetM],
      strength: [
        perStrength * meanOf(({ strength }) => strength[0]),
        perStrength * meanOf(({ strength }) => strength[1]),
      ],
      areaM2,
      cornerPathsM: corners.map((echo) => echo.pathM - pathM),
      pathM,
      rateMps: meanOf((echo) => echo.rateMps),
    };
  };
}
