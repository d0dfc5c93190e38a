import { loadKernel } from '../../src-main/files/kernel-file';

loadKernel();
