// The entry of the pool's threads.
import { shapeTile, type TileOrder } from '../../../src-worker/terrain/stack';
import { loadKernel } from '../../files/kernel-file';
import { perform } from './jobs';

loadKernel();

export const shapeTiles = (orders: TileOrder[]): Float32Array[] => orders.map(shapeTile);

export default perform;
