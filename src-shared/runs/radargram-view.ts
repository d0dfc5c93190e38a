/**
 * The vertical coordinate of a picture, in seconds: the delay itself, or the delay less that of the
 * platform's height above elevation zero, which keeps the ground level under a climbing platform.
 */
export type DelayFrame = 'delay' | 'datum';

/** A rectangle of a radargram. Line q covers q − ½ to q + ½. */
export interface RadargramWindow {
  firstLine: number;
  lastLine: number;
  topS: number;
  bottomS: number;
}

export interface RasterRequest extends RadargramWindow {
  frame: DelayFrame;
  quantity: 'power' | 'phase';
  columns: number;
  rows: number;
}
