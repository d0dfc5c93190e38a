import type { MapPoint } from '../terrain/scene-view';

/** A cell of the ground that returns power at some line and delay. For a buried echo, it is where the beam enters. */
export interface SourceCell {
  center: MapPoint;
  interface: number;
  /** Against the strongest cell, so 0 or less. */
  relativeDb: number;
  /** From nadir, in ground metres. */
  aheadM: number;
  leftM: number;
}

export interface EchoSources {
  nadir: MapPoint;
  /** The map displacements of a cell's two sides. */
  cellSides: [MapPoint, MapPoint];
  /** Strongest first; empty where nothing returns at that delay. */
  cells: SourceCell[];
  /** Shares of the power, by interface, and from the left of the track. */
  interfaceShares: number[];
  leftShare: number;
}

/** A point on the surface for each of some lines; NaN over nodata. */
export interface GroundTrace {
  line: number[];
  distanceM: number[];
  mapX: number[];
  mapY: number[];
  longitudeDeg?: number[];
  latitudeDeg?: number[];
  elevationM: number[];
  /** Of the radar's own echo from that point. */
  delayS: number[];
  /** From the track, towards its left. */
  leftM: number[];
}
