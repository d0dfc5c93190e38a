export { buriedIntegrand } from './buried/integrand';
export { depositVertices } from './buried/vertices';
export { mirrorTable, setViews, setWeights, shineMean } from './cells/brightness';
export { boundImages, imageCells, isNearSwath, setSwath } from './cells/images';
export { finishCell, placeCell, setGrid } from './cells/placing';
export { cellRecord } from './cells/records';
export { weighCells } from './cells/scatterers';
export { describeCell, openCellTile } from './cells/tile';
export { boundPairs, boxMeans } from './dems/boxes';
export { fillSquare } from './dems/polynomials';
export { addImagePowers, setColumns } from './response/mean-power';
export { scatterPoints } from './response/points';
export { addPower, sumDifferences } from './response/profiles';
export { scatterImages } from './response/speckle';
export { spreadMoments } from './response/spline';
export { boundPaths, depositRow, setRows, sumRow, surveyRow } from './rows/echoes';
export { boundRelief, readHeights, setField } from './rows/heights';
export { crossLayers } from './rows/layers';
export { scatterTile } from './scatter';
export { tileRecord } from './records';
export {
  accumulate,
  addFiltered,
  addProduct,
  addScaled,
  clear,
  correlate,
  deinterleave,
  interleave,
  multiply,
  quadratureRamp,
  rotate,
  sumOfSquares,
  takeMean,
  toShares,
} from './signals/arrays';
export { fft, fillTwiddles } from './signals/fft';
export { sumProducts } from './signals/filter';
export { addSmoothedAcross, smoothAlong } from './signals/lattice';
export { fillGaussian } from './signals/noise';

/** The host lays out its arrays from here on; the kernel allocates nothing. */
export function firstFreeByte(): usize {
  return __heap_base;
}
