export { accumulate, addProduct, addScaled, interleave, multiply, quadratureRamp, rotate, sumOfSquares, takeMean } from './arrays';
export { spreadMoments } from './deposit';
export { fft, fillTwiddles } from './fft';
export { fillGaussian } from './noise';
export { scatterTile, tileRecord } from './scatter';

/** The host lays out its arrays from here on; the kernel allocates nothing. */
export function firstFreeByte(): usize { return __heap_base; }
