import type { DemDescription } from '../../../src-shared/terrain/dem-description';

function figure(value: number, decimals: number): string {
  const rounded = Number(value.toFixed(decimals)) || 0;
  return rounded.toLocaleString('en-US', { maximumFractionDigits: decimals }).replace('-', '−');
}

function range(from: number, to: number, decimals: number, unit: string): string {
  return `${figure(from, decimals)} to ${figure(to, decimals)}${unit}`;
}

function placeRows(description: DemDescription): [string, string][] {
  const { bounds, mapBounds, ellipsoid, body, projection, latitudes, latitudesAssumed } = description;
  if (!bounds || !ellipsoid) {
    return [
      ['Projection', 'none: a plane, in metres'],
      ['x', range(mapBounds.minX, mapBounds.maxX, 1, ' m')],
      ['y', range(mapBounds.minY, mapBounds.maxY, 1, ' m')],
    ];
  }
  const [equatorial, polar] = [ellipsoid.equatorialRadiusM, ellipsoid.polarRadiusM].map((m) =>
    figure(m / 1000, 3),
  );
  return [
    ['Body', body ?? 'not recognised'],
    ['Radius', equatorial === polar ? `${equatorial} km` : `${equatorial} km equatorial, ${polar} km polar`],
    ['Projection', projection],
    ['Latitude kind', latitudes + (latitudesAssumed ? ' (assumed: the file does not say)' : '')],
    ['Longitude', range(bounds.west, bounds.east, 3, '°E')],
    ['Latitude', range(bounds.south, bounds.north, 3, '°N')],
  ];
}

/** How a DEM was understood, in words. Its warnings are left to the caller. */
export function describeDem(description: DemDescription, offsetM = 0): [label: string, value: string][] {
  const { format, width, height, pixelSizeM, heights, datum, minM, maxM, nodataShare } = description;
  const sampled = description.statisticsExact ? '' : ' (from a sample)';
  const share = nodataShare > 0 && nodataShare < 0.0005 ? 'under 0.1' : figure(100 * nodataShare, 1);
  return [
    ['Format', format],
    ['Size', `${figure(width, 0)} × ${figure(height, 0)} pixels`],
    [
      'Pixel size',
      `${pixelSizeM.map((sideM) => figure(sideM, sideM < 10 ? 3 : 1)).join(' × ')} m at the centre`,
    ],
    ...placeRows(description),
    ['Heights', heights === 'radius' ? 'radii' : 'elevations'],
    ['Datum', datum + (description.datumAssumed ? ' (assumed)' : '')],
    [
      'Range',
      nodataShare === 1
        ? 'unknown'
        : range(minM + offsetM, maxM + offsetM, 1, ` m${offsetM ? ', with the offset' : ''}${sampled}`),
    ],
    ['Nodata', `${share}%${sampled}`],
  ];
}
