// Flat triangles smooth the relief between their corners, as does averaging a finer DEM. Moving the corners
// against the curvature undoes both to second order, so that a mesh carries long waves at their true height.
import type { GroundGrid } from './random-field';

/** The same grid with one more point on every side. */
export function withMargin({ u0, v0, spacingM, columns, rows }: GroundGrid): GroundGrid {
  return { u0: u0 - spacingM, v0: v0 - spacingM, spacingM, columns: columns + 2, rows: rows + 2 };
}

/** `wide` holds the heights on `withMargin(grid)`. `boxCells` is the width that they were averaged over. */
export function addSharpened(
  heights: Float64Array,
  wide: Float64Array,
  { columns, rows }: GroundGrid,
  boxCells = 0,
): Float64Array {
  const row = columns + 2;
  const onAxes = 1 + boxCells ** 2;
  for (let j = 0, n = 0; j < rows; j++) {
    for (let at = (j + 1) * row + 1, end = at + columns; at < end; at++, n++) {
      const alongAxes = wide[at - 1] + wide[at + 1] + wide[at - row] + wide[at + row] - 4 * wide[at];
      const alongDiagonal = wide[at - row - 1] + wide[at + row + 1] - 2 * wide[at];
      // Beside nodata there is no curvature to go by.
      heights[n] += wide[at] - ((onAxes * alongAxes + alongDiagonal) * (1 / 24) || 0);
    }
  }
  return heights;
}

/** The share of a wave's variance that such a mesh holds. `x` and `y` are its radians a cell. */
export function carriedPower(x: number, y: number, boxCells: number): number {
  const box = (radians: number): number =>
    radians === 0 ? 1 : Math.sin((radians * boxCells) / 2) / ((radians * boxCells) / 2);
  const [axes, diagonal] = [Math.cos(x) + Math.cos(y), Math.cos(x + y)];
  const gain = 1 + ((1 + boxCells ** 2) * (2 - axes) + 1 - diagonal) / 12;
  return (box(x) * box(y) * gain) ** 2 * (0.5 + (axes + diagonal) / 6);
}
