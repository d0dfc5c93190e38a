import { across, blend, cross, dot, minus, norm, unit, type Vector } from '../../geometry/vector';
import { basisAt, groundOf, placeOf, type GroundPoint, type World } from '../../geometry/world';
import { TILE_CELLS, TILE_SIDE, TILE_VERTICES, tileKey, type Terrain } from '../../terrain/tiles';

/** Half of grid cell (i, j), anticlockwise from its first corner. */
export type Triangle = readonly [GroundPoint, GroundPoint, GroundPoint];

export interface Facet {
  triangle: Triangle;
  corners: Vector[];
  normal: Vector;
}

export function trianglesOf(i: number, j: number): [Triangle, Triangle] {
  return [
    [
      [i, j],
      [i + 1, j],
      [i + 1, j + 1],
    ],
    [
      [i, j],
      [i + 1, j + 1],
      [i, j + 1],
    ],
  ];
}

/** The interfaces as triangles in space. */
export class Mesh {
  constructor(
    readonly world: World,
    readonly terrain: Terrain,
  ) {}

  /** Undefined when it touches nodata. */
  facet(level: number, triangle: Triangle): Facet | undefined {
    const { facetM } = this.terrain;
    const corners = triangle.map(([i, j]) =>
      placeOf(this.world, [i * facetM, j * facetM], this.elevationM(level, triangle, [i, j])),
    );
    const normal = unit(cross(minus(corners[1], corners[0]), minus(corners[2], corners[0])));
    return Number.isNaN(normal[2]) ? undefined : { triangle, corners, normal };
  }

  /** A layer is absent where its top and its bottom are the same triangle. Layer −1 is the vacuum. */
  isAbsent(layer: number, triangle: Triangle): boolean {
    if (layer < 0 || layer + 1 >= this.terrain.interfaces) return false;
    return triangle.every(
      (vertex) => this.elevationM(layer, triangle, vertex) === this.elevationM(layer + 1, triangle, vertex),
    );
  }

  /** The first facet of an interface that a ray meets, found by walking along it. */
  hit(
    level: number,
    from: Vector,
    direction: Vector,
    near: GroundPoint,
  ): { facet: Facet; lengthM: number } | undefined {
    // A quarter of a cell at a time across the ground, which a steep ray covers slowly.
    const sideways = norm(across(direction, basisAt(this.world, groundOf(this.world, from, near).point).up));
    const stepM = this.terrain.facetM / 4 / Math.max(sideways, 0.02);
    const probe = (lengthM: number): { facet: Facet; aboveM: number } | undefined => {
      const point = blend(from, 1, direction, lengthM);
      const [u, v] = groundOf(this.world, point, near).point.map((metres) => metres / this.terrain.facetM);
      const [i, j] = [Math.floor(u), Math.floor(v)];
      const facet = this.facet(level, trianglesOf(i, j)[v - j > u - i ? 1 : 0]);
      return facet && { facet, aboveM: dot(minus(point, facet.corners[0]), facet.normal) };
    };
    const start = probe(0);
    if (!start) return undefined;
    if (Math.abs(start.aboveM) < 1e-3) return { facet: start.facet, lengthM: 0 };
    const crossed = (at: typeof start | undefined): boolean => !at || at.aboveM * start.aboveM <= 0;
    const sameFacet = (a: Facet, b?: Facet): boolean =>
      a.triangle.every(([i, j], n) => i === b?.triangle[n][0] && j === b.triangle[n][1]);
    let [before, beforeM, after, afterM] = [start, 0, probe(stepM), stepM];
    while (after && !crossed(after))
      [before, beforeM, after, afterM] = [after, afterM, probe(afterM + stepM), afterM + stepM];
    while (!sameFacet(before.facet, after?.facet) && afterM - beforeM > 1e-7) {
      const middleM = (beforeM + afterM) / 2;
      const middle = probe(middleM);
      if (middle && !crossed(middle)) [before, beforeM] = [middle, middleM];
      else [after, afterM] = [middle, middleM];
    }
    const facet = after?.facet;
    return (
      facet && {
        facet,
        lengthM: dot(minus(facet.corners[0], from), facet.normal) / dot(direction, facet.normal),
      }
    );
  }

  private elevationM(level: number, [[cellI, cellJ]]: Triangle, [i, j]: GroundPoint): number {
    const [column, row] = [Math.floor(cellI / TILE_CELLS), Math.floor(cellJ / TILE_CELLS)];
    const tile = this.terrain.tiles.get(tileKey([column, row]));
    return tile
      ? tile[level * TILE_VERTICES + (j - row * TILE_CELLS) * TILE_SIDE + i - column * TILE_CELLS]
      : NaN;
  }
}
